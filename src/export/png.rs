//! Records a PNG's resolution, which a canvas leaves out and a journal checks.

const SIGNATURE_BYTES: usize = 8;
/// Round a chunk's data stand its length, its type and its checksum.
const FRAMING_BYTES: usize = 12;
const METRES_PER_INCH: f64 = 0.0254;

/// Puts a `pHYs` chunk after the header, in place of any that there was.
pub fn with_resolution(png: &[u8], dots_per_inch: f64) -> Vec<u8> {
    let Some((signature, mut rest)) = png.split_at_checked(SIGNATURE_BYTES) else { return png.into() };
    let mut stamped = signature.to_vec();
    while let Some(length) = rest.first_chunk().map(|&bytes| u32::from_be_bytes(bytes) as usize) {
        let Some((chunk, after)) = rest.split_at_checked(length + FRAMING_BYTES) else { return png.into() };
        let kind = &chunk[4..8];
        if kind != b"pHYs" {
            stamped.extend(chunk);
        }
        if kind == b"IHDR" {
            stamped.extend(resolution_chunk(dots_per_inch));
        }
        rest = after;
    }
    stamped
}

fn resolution_chunk(dots_per_inch: f64) -> Vec<u8> {
    const UNIT_IS_METRE: [u8; 1] = [1];
    let per_metre = ((dots_per_inch / METRES_PER_INCH).round() as u32).to_be_bytes();
    let data = [&per_metre[..], &per_metre, &UNIT_IS_METRE].concat();
    let mut checksum = flate2::Crc::new();
    checksum.update(b"pHYs");
    checksum.update(&data);
    [&(data.len() as u32).to_be_bytes()[..], b"pHYs", &data, &checksum.sum().to_be_bytes()].concat()
}
