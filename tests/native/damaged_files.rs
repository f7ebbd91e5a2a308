//! Every fixture, cut short or with a byte changed, gives a network or an error, and never a panic.

use ensemblenet::Settings;

use crate::fixtures::fixture;

fn names() -> Vec<String> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/formats")).unwrap();
    folder.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// Every place in a small file, and about a thousand in a large one.
fn places(file: &[u8]) -> impl Iterator<Item = usize> + use<> {
    (0..file.len()).step_by((file.len() / 1000) | 1)
}

#[test]
fn a_binary_file_that_is_cut_short_is_refused() {
    // A MATLAB file that ends between two variables is whole, and xls ends in padding.
    let must_be_whole =
        |name: &String| [".npy", ".npz", ".xlsx", ".ods", ".zip", ".gz"].iter().any(|end| name.ends_with(end));
    for name in names().into_iter().filter(must_be_whole) {
        let file = fixture(&name);
        for length in places(&file) {
            assert!(ensemblenet::read(&file[..length], &Settings::default()).is_err(), "{name} cut to {length}");
        }
    }
    for name in ["version-4.mat", "version-6.mat", "version-7.mat", "struct.mat", "long-texts.xls"] {
        let file = fixture(name);
        assert!(ensemblenet::read(&file[..file.len() * 7 / 8], &Settings::default()).is_err(), "{name}");
    }
}

#[test]
fn no_cut_or_changed_byte_causes_a_panic() {
    let survives =
        |file: &[u8]| std::panic::catch_unwind(|| drop(ensemblenet::read(file, &Settings::default()))).is_ok();
    for name in names() {
        let file = fixture(&name);
        for place in places(&file) {
            assert!(survives(&file[..place]), "{name} cut to {place}");
            for byte in [0, 0xff, file[place] ^ 1] {
                let mut changed = file.clone();
                changed[place] = byte;
                assert!(survives(&changed), "{name} with {byte} at {place}");
            }
        }
    }
}
