//! The quick way to read the commonest numbers: a few digits, with at most one decimal mark between them.
//!
//! Up to 15 digits and a power of ten are both exact in an `f64`, so their quotient is correctly rounded.

const POWERS_OF_TEN: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
/// Multiplying a byte by this repeats it in all eight bytes of a word.
const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

/// `None` for any other text. Without a `mark`, only whole numbers are read.
#[inline(always)]
pub fn parse(text: &[u8], mark: Option<u8>) -> Option<f64> {
    let [b'0'..=b'9', ..] = text else { return None };
    mark.and_then(|mark| in_one_word(text, mark)).or_else(|| digit_by_digit(text, mark))
}

/// For four to eight bytes, of which one is the mark. All digits are handled at once, as the bytes of one word, since a
/// processor cannot predict where a loop over them would end.
#[inline(always)]
fn in_one_word(text: &[u8], mark: u8) -> Option<f64> {
    let (Some(start), Some(end), ..=8) = (text.first_chunk(), text.last_chunk(), text.len()) else { return None };
    // Each digit becomes its value. The text ends in the word's highest byte, and zeros stand before it.
    let values = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes) ^ u32::from_le_bytes(*b"0000"));
    let word = values(start) << (64 - 8 * text.len()) | values(end) << 32;
    // The top bit of each byte that is above 9.
    let not_digits = (word | word.wrapping_add(118 * EVERY_BYTE)) & (128 * EVERY_BYTE);
    let place = not_digits.trailing_zeros() / 8;
    if not_digits.count_ones() != 1 || (word >> (8 * place)) as u8 != mark ^ b'0' || place == 7 {
        return None;
    }
    // The digits before the mark move up by one byte, into its place.
    let before_mark = word & ((1 << (8 * place)) - 1);
    let after_mark = word & (u64::MAX << (8 * place + 8));
    let digits = before_mark << 8 | after_mark;
    // Neighbouring digits are joined into numbers of two digits, then of four, then of eight.
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    let all = fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as i32;
    Some(f64::from(all) / POWERS_OF_TEN[7 - place as usize])
}

#[inline(always)]
fn digit_by_digit(text: &[u8], mark: Option<u8>) -> Option<f64> {
    if text.len() > POWERS_OF_TEN.len() {
        return None;
    }
    let mut digits = 0i64;
    let mut decimals = 0;
    let mut rest = text;
    while let [byte @ b'0'..=b'9', later @ ..] = rest {
        digits = digits * 10 + i64::from(byte - b'0');
        rest = later;
    }
    if let [first, fraction @ ..] = rest {
        if Some(*first) != mark || fraction.is_empty() {
            return None;
        }
        for byte in fraction {
            if !byte.is_ascii_digit() {
                return None;
            }
            digits = digits * 10 + i64::from(byte - b'0');
        }
        decimals = fraction.len();
    }
    Some(digits as f64 / POWERS_OF_TEN[decimals])
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn a_short_number_is_read_as_the_standard_library_reads_it(text in r"[0-9]{1,7}(\.[0-9]{1,7})?") {
            let expected = text.parse().ok();
            prop_assert_eq!(parse(text.as_bytes(), Some(b'.')), expected);
            prop_assert_eq!(parse(text.replace('.', ",").as_bytes(), Some(b',')), expected);
            for other_mark in [None, Some(b',')] {
                prop_assert_eq!(parse(text.as_bytes(), other_mark), expected.filter(|_| !text.contains('.')));
            }
        }

        #[test]
        fn any_other_byte_or_a_misplaced_mark_is_refused(
            number in r"[0-9]{1,4}\.[0-9]{1,4}", intruder in any::<u8>(), place in any::<prop::sample::Index>(),
        ) {
            let mut text = number.clone().into_bytes();
            text.insert(place.index(text.len() + 1), intruder);
            prop_assert_eq!(parse(&text, Some(b'.')).is_some(), intruder.is_ascii_digit());
            let digits = number.replace('.', "");
            for misplaced in [format!(".{digits}"), format!("{digits}.")] {
                prop_assert_eq!(parse(misplaced.as_bytes(), Some(b'.')), None);
            }
        }
    }
}
