//! The checks of what the tests assume: what is remedied unasked, what is withheld, and what overrules them.

use serde_json::{Value, json};

use crate::collection_tests::{document, results};
use crate::common::{assert_close, own_file, run};
use crate::robust_tests::networks_with_table;

/// Nearly normal, and the same on every machine.
fn noise(seed: u64) -> impl FnMut() -> f64 {
    let mut state = seed;
    let mut uniform = move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 40) as f64 / (1 << 24) as f64
    };
    move || (0..12).map(|_| uniform()).sum::<f64>() - 6.0
}

/// Four variables, after any further columns, which `cells` gives with the variables of each row.
fn table(headings: &str, rows: usize, mut cells: impl FnMut(usize) -> (String, [f64; 4])) -> String {
    let line = |row| {
        let (start, values) = cells(row);
        format!("{start}{}\n", values.map(|value| value.to_string()).join(","))
    };
    format!("{headings}a,b,c,d\n{}", (0..rows).map(line).collect::<String>())
}

fn of_table(command: &str, file: &str) -> Value {
    run(&format!("{command} - --layout observations --json"), file).json()
}

fn strengths(found: &Value) -> Vec<f64> {
    found["nodes"].as_array().unwrap().iter().map(|node| node["strength"].as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_same_network(found: &Value, expected: &Value) {
    strengths(found)
        .into_iter()
        .zip(strengths(expected))
        .for_each(|(found, expected)| assert_close(&json!(found), expected, 1e-9));
}

#[track_caller]
fn caution<'a>(found: &'a Value, kind: &str) -> &'a Value {
    let cautions = found["cautions"].as_array().unwrap();
    cautions.iter().find(|caution| caution["kind"] == kind).unwrap_or_else(|| panic!("no {kind} in {cautions:?}"))
}

/// Every number in the document whose key is that of a p or a q.
fn p_values(value: &Value) -> Vec<f64> {
    let is_p = |key: &str| key.ends_with("p_value") || ["p_holm", "p_corrected", "q_value"].contains(&key);
    match value {
        Value::Array(items) => items.iter().flat_map(p_values).collect(),
        Value::Object(fields) => fields
            .iter()
            .flat_map(|(key, own)| if is_p(key) { Vec::from_iter(own.as_f64()) } else { p_values(own) })
            .collect(),
        _ => Vec::new(),
    }
}

#[track_caller]
fn assert_withheld(found: &Value, kind: &str) {
    assert!(found["withheld"] == true && caution(found, kind)["withheld"] == true, "{}", found["cautions"]);
    assert_eq!(p_values(found), [0.0; 0]);
}

fn prices() -> Vec<[f64; 4]> {
    let (mut step, mut prices) = (noise(1), [100.0; 4]);
    (0..150)
        .map(|_| {
            prices = prices.map(|price| price * (0.01 * step()).exp());
            prices
        })
        .collect()
}

#[test]
fn prices_get_no_verdict_until_their_returns_are_correlated() {
    let prices = prices();
    let file = table("", 150, |row| (String::new(), prices[row]));
    let found = of_table("null --samples 50", &file);
    assert_withheld(&found, "serial-rows");
    assert_eq!(caution(&found, "serial-rows")["remedy"]["options"], json!({"transform": "returns"}));
    assert_withheld(&of_table("null --samples 50 --series yes", &file), "serial-rows");
    assert!(of_table("analyze --bootstrap 50", &file)["bootstrap"]["edges"][0]["low"].is_null());
    type Step = fn(f64, f64) -> f64;
    let steps: [(&str, Step); 2] =
        [("returns", |now, before| (now / before).ln()), ("changes", |now, before| now - before)];
    for (transform, step) in steps {
        let by_hand =
            table("", 149, |row| (String::new(), [0, 1, 2, 3].map(|at| step(prices[row + 1][at], prices[row][at]))));
        assert_same_network(
            &of_table(&format!("analyze --transform {transform}"), &file),
            &of_table("analyze", &by_hand),
        );
    }
    assert!(of_table("null --samples 50 --transform returns", &file)["p_value"].is_number());
}

#[test]
fn an_overruled_check_gives_the_p_and_is_told_of_in_the_sentence_and_the_methods() {
    let prices = prices();
    let file = table("", 150, |row| (String::new(), prices[row]));
    let found = of_table("null --samples 50 --assume serial-rows", &file);
    assert!(
        found["p_value"].is_number() && found["withheld"] == false && caution(&found, "serial-rows")["assumed"] == true
    );
    assert!(found["summary"].as_str().unwrap().contains("a check was overruled"));
    let methods = run("export - --as methods --layout observations --assume serial-rows", &file).out;
    assert!(methods.contains("We overruled a check") && methods.contains("--assume serial-rows"), "{methods}");
    assert!(run("null - --assume nonsense", &file).err.contains("assume cannot be “nonsense”"));
}

#[test]
fn the_evidence_map_counts_a_series_as_fewer_rows() {
    let (mut fresh, mut state) = (noise(2), [0.0; 4]);
    let file = table("", 2000, |_| {
        state = state.map(|before| 0.5 * before + fresh());
        (String::new(), state)
    });
    assert!(run("analyze - --layout observations --map evidence", &file).err.contains("--series yes"));
    let methods = run("export - --as methods --layout observations --map evidence --series yes", &file).out;
    let counted: f64 = methods.split("which count as ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    // For this process Bartlett's formula gives n (1 − 0.5²) / (1 + 0.5²).
    assert!((counted - 1200.0).abs() < 120.0, "{counted}");
}

#[test]
fn counts_and_shares_are_offered_log_ratios_and_a_questionnaire_is_not() {
    let mut next = noise(3);
    let mut row = |row: usize| {
        [50.0, 200.0, 400.0, 900.0].map(|usual| (usual * (1 + row * 7 % 5) as f64 * (0.2 * next()).exp()).round())
    };
    let counts: Vec<_> = (0..40).map(&mut row).collect();
    let file = table("", 40, |row| (String::new(), counts[row]));
    assert_withheld(&of_table("null --samples 50 --assume serial-rows", &file), "unequal-totals");
    let shares = table("", 40, |row| (String::new(), counts[row].map(|count| count / counts[row].iter().sum::<f64>())));
    assert_withheld(&of_table("null --samples 50", &shares), "shares");
    let by_hand = table("", 40, |row| {
        let logarithms = counts[row].map(|count| (count + 0.5).ln());
        (String::new(), logarithms.map(|own| own - logarithms.iter().sum::<f64>() / 4.0))
    });
    assert_same_network(&of_table("analyze --transform clr", &file), &of_table("analyze", &by_hand));
    let answers = table("", 80, |_| {
        let mood = next();
        (String::new(), [0; 4].map(|_| (3.0 + mood + 0.5 * next()).round().clamp(1.0, 5.0)))
    });
    assert_eq!(of_table("analyze", &answers)["cautions"], json!([]));
    assert!(
        run("analyze - --layout observations --transform clr", &by_hand)
            .err
            .contains("need counts or shares, and “a” is")
    );
}

#[test]
fn the_rows_of_each_person_are_averaged_unless_that_is_undone() {
    let mut next = noise(4);
    let means: Vec<_> = (0..12).map(|_| [0; 4].map(|_| next())).collect();
    // Each person's two rows lie either side of their mean.
    let diary = |heading: &str| {
        table(heading, 24, |row| (format!("p{},", row % 12), means[row % 12].map(|mean| mean + [0.1, -0.1][row / 12])))
    };
    let by_hand = of_table("analyze", &table("", 12, |row| (String::new(), means[row])));
    let found = of_table("analyze", &diary("participant,"));
    assert_same_network(&found, &by_hand);
    assert_eq!(caution(&found, "repeated-rows")["applied"], true);
    assert_ne!(strengths(&of_table("analyze --assume repeated-rows", &diary("participant,"))), strengths(&found));
    assert_withheld(&of_table("null --samples 50", &diary("who,")), "repeated-rows");
    assert_same_network(&of_table("analyze --subject who", &diary("who,")), &by_hand);
    assert!(run("analyze - --subject who", "a,b,1\nb,c,2").err.contains("for a table of observations"));
}

#[test]
fn extreme_values_withhold_the_bootstrap_and_groups_of_rows_but_not_under_spearman() {
    let mut next = noise(5);
    let file = table("group,", 80, |row| {
        (format!("g{},", row % 2), [if row == 7 { 900.0 } else { next() }, next(), next(), next()])
    });
    assert_withheld(&of_table("collection --split group --permutations 99", &file), "heavy-tails");
    assert_withheld(&of_table("analyze --bootstrap 50", &file), "heavy-tails");
    let ranked = of_table("analyze --bootstrap 50 --correlation spearman", &file);
    assert!(ranked["withheld"] == false && ranked["bootstrap"]["edges"][0]["low"].is_number());
}

#[test]
fn unequal_gaps_and_piles_leave_only_the_tests_of_single_correlations() {
    let mut next = noise(6);
    let gaps = table("group,", 120, |row| {
        (
            format!("g{},", row % 2),
            [if row % 2 == 0 && row % 3 > 0 { f64::NAN } else { next() }, next(), next(), next()],
        )
    });
    let piles = table("group,", 200, |row| {
        (format!("g{},", row % 2), [0; 4].map(|_| ([1.0, 3.0][row % 2] + next()).round().clamp(1.0, 5.0)))
    });
    for (file, kind) in [(gaps, "unequal-gaps"), (piles, "floor")] {
        let found = of_table("collection --split group --permutations 99", &file);
        assert!(
            caution(&found, kind)["withheld"] == true
                && p_values(&found["tests"]).is_empty()
                && p_values(&found["node_tests"]).is_empty()
        );
        assert_eq!(p_values(&found["edge_tests"]).len(), 6);
    }
}

#[test]
fn a_projection_is_tested_against_projections_of_random_ties() {
    let ties = (0..20)
        .flat_map(|person| (0..12).map(move |event| (person, event)))
        .filter(|(person, event)| (person * 7 + event * event) % 5 < 2);
    let file =
        format!("source,target\n{}", ties.map(|(person, event)| format!("p{person},e{event}\n")).collect::<String>());
    let null = |flags: &str| run(&format!("null - --project rows --samples 50 --json {flags}"), &file).json();
    let found = null("--measure ensemble_transitivity");
    assert!(
        found["model"] == "noise"
            && found["p_value"].is_number()
            && caution(&found, "made-by-projection")["applied"] == true
    );
    ["--model shuffle", "--model rewired", "--model degrees"]
        .iter()
        .for_each(|flags| assert_withheld(&null(flags), "made-by-projection"));
    // Events that keep their sizes give the same number of meetings, and under this map p is in proportion to them.
    let density = null("--measure ensemble_density --map saturating --param scale=1e9");
    assert_close(&density["null_mean"], density["observed"].as_f64().unwrap(), 1e-6);
}

/// Twelve networks, each with these further cells in the table of subjects, and a level for all its weights.
fn study(headings: &str, mut subject: impl FnMut(usize) -> (String, f64)) -> Vec<u8> {
    let (mut next, mut table, mut weights) = (noise(7), format!("network,{headings}\n"), Vec::new());
    for network in 0..12 {
        let (cells, level) = subject(network);
        table += &format!("m{network},{cells}\n");
        weights.push((0..15).map(|edge| 20.5 + f64::from(edge) + level + 0.1 * next()).collect());
    }
    networks_with_table(&weights, &table)
}

#[test]
fn subjects_are_averaged_or_paired_as_the_flags_would_have_it() {
    let mut next = noise(8);
    let scans = study("group,subject", |at| (format!("g{},s{}", at / 6, at / 2), next()));
    let visits = study("group,subject", |at| (format!("g{},s{}", at / 6, at % 6), next()));
    for (file, flag) in [(scans, "subject=subject"), (visits, "paired=subject")] {
        let found = document(&file, "by=group", json!({}));
        assert_eq!(found["tests"], document(&file, &format!("by=group {flag}"), json!({}))["tests"]);
        assert_ne!(found["tests"], document(&file, "by=group assume=repeated-id", json!({}))["tests"]);
        assert!(
            caution(&found, "repeated-id")["applied"] == true
                && found["sentence"].as_str().unwrap().contains("each subject")
        );
    }
}

#[test]
fn a_withheld_design_has_no_p_in_any_test_or_table() {
    let years = study("period,year", |at| (format!("p{},{}", at / 6, 2000 + at), at as f64));
    let request = json!({"survival": "ensemble_density"});
    let found = document(&years, "by=period edges=2", request.clone());
    assert_withheld(&found, "serial-networks");
    assert!(found["tests"][0]["difference"].is_number() && found["edge_tests"]["components"][0]["edges"].is_array());
    assert!(!found.to_string().contains("p = "), "{}", found["notices"]);
    let methods = results(&years, "by=period edges=2", request).unwrap().methods(&Default::default());
    assert!(methods.contains("and no verdict, because") && !methods.contains("permuting"), "{methods}");
}

#[test]
fn an_extreme_score_is_ranked_and_any_column_can_be_categories() {
    let mut next = noise(9);
    let scores = [20, 25, 22, 31, 27, 24, 21, 30, 28, 29, 23, 95];
    let rank = |at: usize| scores.iter().filter(|&&score| score <= scores[at]).count();
    let file = study("score,rank,code,letter", |at| {
        (format!("{},{},{},{}", scores[at], rank(at), at % 3, ["x", "y", "z"][at % 3]), next())
    });
    let tests = |words: &str| document(&file, words, json!({}))["tests"].clone();
    assert_eq!(tests("trend=score"), tests("trend=rank"));
    assert_ne!(tests("trend=score assume=leverage"), tests("trend=rank"));
    assert_eq!(tests("trend=rank adjust=code categories=code"), tests("trend=rank adjust=letter"));
    assert_ne!(tests("trend=rank adjust=code"), tests("trend=rank adjust=letter"));
}

#[test]
fn a_small_group_is_withheld_only_where_it_is_the_noisier() {
    let with_spread = |spread: f64| {
        let levels = [-1.0, 0.1, 1.0, 0.5, -0.8, 1.2, -0.3, 0.9, -1.1, 0.2, 0.0, -0.6];
        let file =
            study("group", |at| (format!("g{}", usize::from(at > 2)), levels[at] * if at > 2 { 1.0 } else { spread }));
        document(file, "by=group", json!({}))
    };
    assert_withheld(&with_spread(6.0), "small-group");
    assert_eq!(with_spread(0.8)["withheld"], false);
}

#[test]
fn the_mice_have_no_verdict_at_equal_size_since_one_strain_has_fewer_edges() {
    let mice = own_file("www/samples/mice.zip");
    let found = document(&mice, "by=strain", json!({}));
    assert!(found["tests"][1]["p_value"].is_number() && p_values(&found["tests_without_size"]).is_empty());
    assert_withheld(&document(&mice, "by=strain rescale=total", json!({})), "effort");
}

#[test]
fn holms_correction_is_over_the_whole_network_measures() {
    let mut next = noise(10);
    let file = study("group", |at| (format!("g{}", at / 6), next() + 2.0 * (at / 6) as f64));
    let found = document(file, "by=group", json!({"measures": ["ensemble_transitivity"]}));
    let mut tests = found["tests"].as_array().unwrap().clone();
    tests.sort_by(|a, b| a["p_value"].as_f64().partial_cmp(&b["p_value"].as_f64()).unwrap());
    assert_eq!(tests.len(), 3);
    assert_close(&tests[0]["p_holm"], 3.0 * tests[0]["p_value"].as_f64().unwrap(), 1e-12);
    assert!(found["sentence"].as_str().unwrap().contains("corrected for all the measures"));
}

#[test]
fn a_cycle_or_a_trend_is_a_series_though_successive_rows_are_unlike() {
    let noise = |row: usize, column: usize| ((row * 7 + column * 131 + 1) as f64).powi(2).sin();
    let table = |signal: &dyn Fn(usize, usize) -> f64| {
        let line = |row: usize| {
            (0..8).map(|column| (signal(row, column) + noise(row, column)).to_string()).collect::<Vec<_>>().join(",")
        };
        format!("a,b,c,d,e,f,g,h\n{}", (0..80).map(line).collect::<Vec<_>>().join("\n"))
    };
    let quarters = table(&|row, column| 1.5 * (std::f64::consts::FRAC_PI_2 * row as f64 + column as f64).sin());
    assert_withheld(&of_table("null --samples 20", &quarters), "serial-rows");
    let trends = table(&|row, column| row as f64 / 80.0 * (column as f64 - 3.5));
    assert_withheld(&of_table("null --samples 20 --series yes", &trends), "serial-rows");
}
