//! What the command says in words claims no more than its numbers show.

use crate::common::*;

const ROADS: &str = "www/samples/road-distances.csv";

#[test]
fn only_maps_that_point_one_way_are_compared() {
    for (flags, falls) in [("--map linear", true), ("--map decay", true), ("--map linear --param invert=false", false)]
    {
        let comparison = run(&format!("compare {ROADS} {flags} --json"), "").json();
        let maps = comparison["maps"].as_array().unwrap();
        assert_eq!(maps.len(), 7, "{flags}");
        for map in maps {
            assert_eq!(map["invert"] == true || map["map"] == "decay", falls, "{flags}: {map}");
        }
    }
}

#[test]
fn an_inverted_map_gives_one_less_p_and_a_threshold_keeps_the_light_edges() {
    let star = "hub,a,0.2\nhub,b,0.5\nhub,c,0.9";
    let leaves = |words: &str| column(&analyze(star, words), "ensemble_degree").split_off(1);
    for map in ["saturating", "logistic", "identity", "correlation .beta=2"] {
        for (p, inverted) in leaves(&format!("map={map}")).iter().zip(leaves(&format!("map={map} .invert=true"))) {
            assert!(is_close(inverted, p.map(|p| 1.0 - p), 1e-12), "{map}");
        }
    }
    assert_eq!(leaves("map=threshold .cutoff=0.5 .invert=true"), [Some(1.0), Some(1.0), Some(0.0)]);
    assert_refused(star, "map=decay .invert=true", &["no parameter", "invert"]);
}

#[test]
fn too_few_shuffles_give_no_verdict() {
    let said = |samples: usize| run(&format!("null {ROADS} --map decay --samples {samples}"), "").out;
    assert!(said(39).contains("too few shuffles to tell") && !said(39).contains("be chance"), "{}", said(39));
    assert!(said(40).contains("be chance (p = "));
}

#[test]
fn a_probability_at_its_bound_is_given_as_what_was_seen() {
    let certain = run("paths www/samples/airports-25.csv", "").out;
    assert!(certain.contains("in all 1,000 samples") && !certain.contains("1.0000"), "{certain}");
    let never = run("paths www/samples/les-miserables.csv --map linear --samples 100", "").out;
    assert!(never.contains("in none of 100 samples"), "{never}");
}
