//! Colours by role. The two hues are Okabe and Ito's blue and vermilion, which colour-blind readers tell apart.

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
        };
        let [_, red, green, blue] = if self == Self::Light { light } else { dark }.to_be_bytes();
        [red, green, blue]
    }
}
