//! Tests of the public library and the command, as one program so that they link once.
#![cfg(feature = "cli")]

mod choice_of_map;
mod command;
mod common;
mod formats;
mod further;
mod paths;
mod peers;
mod properties;
mod publishing;
mod real_data;
mod released;
mod round_trip;
mod rules;
mod tables;
mod wording;
mod writers;
