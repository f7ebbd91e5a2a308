//! Files of NumPy, SciPy and MATLAB.

use std::io::Write;

use crate::common::*;
use crate::fixtures::*;
use crate::writers::gzip;

/// By NumPy's description of version 1.0 of the format.
fn npy(description: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{description}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn npy_keeps_rows_as_sources_in_every_type_and_order() {
    for name in ["float64.npy", "float16.npy", "fortran-big-endian.npy"] {
        assert_arrows(&as_arrows(name, ""), NUMBERS, 1.0);
    }
    assert_arrows(&analyze(gzip(fixture("float64.npy")), "directed=yes direction=keep"), NUMBERS, 1.0);
    assert_network(&analyze(fixture("int16.npy"), ""), &NUMBERS, 4, -21.0);
    assert_network(&analyze(fixture("bool.npy"), ""), &NUMBERS, 4, 4.0);
}

#[test]
fn an_array_of_three_columns_is_an_edge_list() {
    assert_network(&analyze(fixture("edge-list.npy"), ""), &["0", "1", "2", "3"], 4, 11.0);
}

#[test]
fn a_stack_of_matrices_offers_each_slice() {
    let first = as_arrows("stack.npy", "");
    assert_arrows(&first, NUMBERS, 1.0);
    assert_notice(&first, "holds 3 arrays");
    assert_arrows(&as_arrows("stack.npy", "sheet=3"), NUMBERS, 3.0);
    assert_arrows(&as_arrows("stack.mat", "sheet=scans(:,:,2)"), NUMBERS, 2.0);
    assert_refused(fixture("stack.mat"), "sheet=other", &["other", "scans(:,:,1)"]);
}

#[test]
fn npz_opens_at_its_largest_square_and_names_what_it_leaves() {
    let result = as_arrows("labelled.npz", "");
    assert_arrows(&result, NAMES, 1.0);
    for part in ["Took labels from “names”", "1 other array: “small”", "1 other variable: “year”"] {
        assert_notice(&result, part);
    }
    assert_network(&analyze(fixture("labelled.npz"), "sheet=small"), &["1", "2"], 1, 1.0);
}

#[test]
fn scipy_sparse_matrices_open_or_name_the_conversion() {
    for name in ["csr.npz", "csc.npz", "coo.npz", "version-4-sparse.mat"] {
        assert_arrows(&as_arrows(name, ""), NUMBERS, 1.0);
    }
    assert_refused(fixture("dia.npz"), "", &["“dia”", "tocsr()"]);
}

#[test]
fn matlab_files_give_labels_from_characters_cells_and_structs() {
    for name in ["version-6.mat", "version-7.mat", "struct.mat", "version-4.mat"] {
        assert_arrows(&as_arrows(name, ""), NAMES, 1.0);
    }
    assert_notice(&analyze(fixture("struct.mat"), ""), "“Problem.id”");
}

#[test]
fn matlab_7_3_is_refused_with_the_flag_to_save_it() {
    for text in ["MATLAB 7.3 MAT-file, Platform: GLNXA64", "MATLAB 7.0 MAT-file, Platform: GLNX86"] {
        assert_refused(format!("{text:124}\0\x02IM"), "", &["7.3", "save -v7"]);
    }
}

#[test]
fn a_pickle_is_never_opened() {
    assert_refused(fixture("objects.npy"), "", &["pickle", "never opened"]);
    for protocol in 2..=5 {
        assert_refused([0x80, protocol, b']', b'.'], "", &["pickle", "never opened"]);
    }
    let result = as_arrows("pickled-labels.npz", "");
    assert_arrows(&result, NUMBERS, 1.0);
    assert_notice(&result, "1 other variable: “names”");
}

#[test]
fn an_infinite_cell_is_an_error_until_it_is_read_as_no_edge() {
    assert_refused(fixture("infinite.npy"), "", &["row 1, column 4", "infinite"]);
    let result = analyze(fixture("infinite.npy"), "infinite=no-edge");
    assert_network(&result, &NUMBERS, 3, 6.5);
    assert_notice(&result, "1 infinite value as no edge");
}

#[test]
fn an_array_that_is_no_matrix_is_told_what_it_is() {
    assert_refused(fixture("complex.npy"), "", &["complex"]);
    assert_refused(npy("|u1", "(3,)", &[1; 3]), "", &["a vector"]);
    assert_refused(npy("|u1", "(2, 2, 2, 2)", &[1; 16]), "", &["more than three dimensions"]);
    assert_refused(npy("<M8[D]", "(2, 2)", &[1; 32]), "", &["astype(float)"]);
}

#[test]
fn a_declared_size_takes_no_memory() {
    assert_refused(npy("<f8", "(4000000000, 4000000000)", &[0; 64]), "", &["more data than it holds"]);
    assert_refused(b"\x93NUMPY\x02\0\xff\xff\xff\xff{", "", &["more data than it holds"]);
    assert_refused(npy("|u1", "(6001, 6001)", &vec![0; 6001 * 6001]), "", &["6,000 nodes"]);
    let size = |rows: i32, columns: i32| [rows.to_le_bytes(), columns.to_le_bytes()].concat();
    let sparse = patched(&fixture("struct.mat"), &size(4, 4), &size(i32::MAX, i32::MAX));
    assert_refused(sparse, "", &["2,000,000 nodes"]);
}

#[test]
fn a_matlab_variable_is_measured_before_it_is_unpacked() {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    for _ in 0..513 {
        encoder.write_all(&vec![0; 1 << 20]).unwrap();
    }
    let packed = encoder.finish().unwrap();
    let tag = [15, packed.len() as u32].map(u32::to_le_bytes).concat();
    assert_refused([&fixture("version-7.mat")[..128], &tag, &packed].concat(), "", &["512 MB"]);
}
