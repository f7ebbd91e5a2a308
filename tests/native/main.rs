//! Tests of the public library and the command, as one program so that they link once.
#![cfg(feature = "cli")]

mod advice;
mod archives;
mod arrays;
mod choice_of_map;
mod collection_files;
mod collection_tests;
mod command;
mod common;
mod damaged_files;
mod fixtures;
mod formats;
mod further;
mod graph_dialects;
mod graph_languages;
mod guarantees;
mod joins;
mod kinds_of_table;
mod node_tables;
mod observations;
mod packing;
mod paths;
mod peers;
mod poor_fits;
mod properties;
mod publishing;
mod real_data;
mod released;
mod round_trip;
mod rules;
mod symmetry;
mod tables;
mod two_mode_files;
mod wording;
mod workbooks;
mod writers;
