//! Colours by role. The hues are Okabe and Ito's and Paul Tol's, which colour-blind readers tell apart.
//! Red is kept for negative edges, so no node is ever red.

/// In the light theme and in the dark.
const GROUPS: [[u32; 2]; 8] = [
    [0x0072b2, 0x4fa8e8],
    [0xe69f00, 0xe6b000],
    [0x009e73, 0x1fbf92],
    [0xaa4499, 0xd987d0],
    [0x56b4e9, 0xb0e2ff],
    [0x332288, 0x9a86f0],
    [0x999933, 0xf0e442],
    [0x6b4a1f, 0xb39468],
];
/// Steps of viridis, from low to high.
const RAMP: [[u32; 2]; 5] =
    [[0xa8d030, 0x6a5fb0], [0x44bf70, 0x3b85b0], [0x21918c, 0x22a884], [0x3b528b, 0x7ad151], [0x440154, 0xfde725]];
/// From the most negative, through 0, to the most positive: ColorBrewer's purple to green, with a grey at 0.
const DIVERGING: [[u32; 2]; 7] = [
    [0x762a83, 0xe0b3f0],
    [0x9970ab, 0xb583d1],
    [0xc2a5cf, 0x7d5f94],
    [0xc4c4c4, 0x6b7280],
    [0xa6dba0, 0x4a8055],
    [0x5aae61, 0x5aae61],
    [0x1b7837, 0xa6e8a0],
];
/// The number of colours on each side of 0.
pub const SIGNED_LEVELS: i8 = 3;
pub const GROUP_COLOURS: usize = GROUPS.len();
pub const LEVELS: usize = RAMP.len();

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Paper,
    Grid,
    Faint,
    Muted,
    Text,
    Accent,
    Selected,
    /// For a negative weight or difference.
    Negative,
    Group(u8),
    Level(u8),
    /// From −`SIGNED_LEVELS` to `SIGNED_LEVELS`.
    Signed(i8),
}

impl Theme {
    /// These match the custom properties in `www/style/base.css`.
    pub fn colour(self, ink: Ink) -> [u8; 3] {
        let [light, dark]: [u32; 2] = match ink {
            Ink::Paper => [0xffffff, 0x1a1f27],
            Ink::Grid => [0xeceff3, 0x272e39],
            Ink::Faint => [0xb4bdc9, 0x556172],
            Ink::Muted => [0x586474, 0x9fabbb],
            Ink::Text => [0x1b2430, 0xe6eaf0],
            Ink::Accent => [0x0069a8, 0x5cb5ec],
            Ink::Selected => [0xc24e00, 0xffa052],
            Ink::Negative => [0xd7303f, 0xff6b74],
            Ink::Group(group) => GROUPS[usize::from(group) % GROUP_COLOURS],
            Ink::Level(level) => RAMP[usize::from(level) % LEVELS],
            Ink::Signed(level) => DIVERGING[(level + SIGNED_LEVELS) as usize],
        };
        let [_, red, green, blue] = if self == Self::Light { light } else { dark }.to_be_bytes();
        [red, green, blue]
    }
}
