//! Where the automatic map makes nonsense, and where a map needs the zeros.

use crate::common::*;

#[test]
fn a_map_that_leaves_almost_nothing_says_so() {
    let file = lines("a pp b / b pp c / c pp a / c pp d / a pd b");
    let told = run("analyze -", &file).err;
    assert!(told.contains("The linear map leaves 1.03 of 4 edges") && told.contains("--map saturating"), "{told}");
    assert!(!has_notice(&analyze(&file, "map=linear"), "leaves"));
}

#[test]
fn distances_are_known_by_their_name_or_by_their_triangles() {
    let on_a_line = "0,1,4,9 / 1,0,3,8 / 4,3,0,5 / 9,8,5,0";
    for file in [on_a_line, "a,b,dist / A,B,3 / B,C,9", "a,b,km / A,B,3 / B,C,9"] {
        let told = run("analyze -", lines(file)).err;
        assert!(told.contains("look like distances") && told.contains("--map decay"), "{told}");
    }
    assert!(!has_notice(&open("0,1,9,9 / 1,0,3,2 / 9,3,0,5 / 9,2,5,0", ""), "distances"));
}

#[test]
fn under_the_signed_map_a_correlation_of_zero_is_an_edge_as_in_wgcna() {
    let file = ",A,B,C / A,1,0,0.5 / B,0,1,-0.5 / C,0.5,-0.5,1";
    let degree =
        |words: &str| node(&open(file, &format!("map=correlation .beta=2 {words}")), "A")["ensemble_degree"].clone();
    assert_close(&degree(".sign=signed"), 0.8125, 1e-12);
    assert_close(&degree(".sign=signed zero=no-edge"), 0.5625, 1e-12);
    assert_close(&degree(".sign=absolute"), 0.25, 1e-12);
}
