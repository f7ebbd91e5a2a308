//! Random networks, written in every format and dialect, read back whole; damaged, they never panic or hang.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::*;
use crate::properties::edge_lists;
use crate::writers::{Dialect, Written, gzip};

const STEMS: [&str; 10] = ["n", "Zürich ", "東京", "O'Neil-", "Pound, E. ", "a;b", "R&D <", "NA", "=x", "gene_"];

fn networks() -> impl Strategy<Value = Written> {
    (edge_lists(12), prop::collection::vec(select(&STEMS[..]), 12), select(&[1e-6, 0.37, 1000.0, -0.5][..])).prop_map(
        |(edges, stems, scale)| {
            let mut used: Vec<_> = edges.iter().flat_map(|edge| [edge.0, edge.1]).collect();
            used.sort_unstable();
            used.dedup();
            let index = |node| used.binary_search(&node).unwrap();
            // A small offset gives more than three decimals, which no thousands separator can be taken for.
            let edges = edges.iter().map(|&(a, b, weight)| (index(a), index(b), (weight + 1e-7) * scale)).collect();
            Written { labels: used.iter().map(|&node| format!("{}{node}", stems[node])).collect(), edges }
        },
    )
}

fn dialects() -> impl Strategy<Value = Dialect> {
    (select(&[",", ", ", ";", "\t", " ", "|"][..]), select(&["\n", "\r\n", "\r"][..]), any::<[bool; 4]>()).prop_map(
        |(separator, line_end, [decimal_comma, header, quote_all, utf16])| Dialect {
            separator,
            decimal_comma,
            line_end,
            header,
            quote_all,
            utf16,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: proptest::test_runner::RngSeed::Fixed(2), ..Default::default() })]

    #[test]
    fn every_format_and_dialect_reads_back(network in networks(), dialect in dialects(), packed: bool) {
        let numbers: Vec<_> = (1..=network.labels.len()).map(|number| number.to_string()).collect();
        for (files, labels) in [(network.labelled_files(&dialect), &network.labels), (network.numbered_files(&dialect), &numbers)] {
            for file in files {
                let shown = String::from_utf8_lossy(&file).replace('\0', "");
                let result = analyze(if packed { gzip(&file) } else { file }, "");
                let (nodes, edges, total, directed) = counts(&result);
                prop_assert_eq!((nodes as usize, edges as usize, directed), (labels.len(), network.edges.len(), false), "{}", shown);
                prop_assert!(is_close(Some(total), Some(network.edges.iter().map(|edge| edge.2).sum()), 1e-12), "{}", shown);
                for (index, label) in labels.iter().enumerate() {
                    let strength = network.edges.iter().filter(|edge| edge.0 == index || edge.1 == index).map(|edge| edge.2.abs()).sum();
                    prop_assert!(is_close(node(&result, label)["strength"].as_f64(), Some(strength), 1e-12), "{}", shown);
                }
            }
        }
    }

    #[test]
    fn damaged_files_give_a_result_or_an_error(
        network in networks(),
        dialect in dialects(),
        cut: Index,
        changes in prop::collection::vec((any::<Index>(), select(&b"\0\n\",;[]<>*%#-09e \xff"[..])), 1..6),
        words in select(&["", "bad-rows=skip", "layout=matrix", "layout=observations", "header=no zero=weight"][..]),
    ) {
        let mut files = [network.labelled_files(&dialect), network.numbered_files(&dialect)].concat();
        files.push(gzip(&files[0]));
        for mut file in files {
            let truncated = file[..cut.index(file.len())].to_vec();
            changes.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
            for damaged in [truncated, file] {
                match try_analyze(damaged, words) {
                    Ok(result) => prop_assert!(counts(&result).0 > 0),
                    Err(error) => prop_assert!(error.to_string().len() > 20),
                }
            }
        }
    }
}
