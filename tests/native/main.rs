//! Tests of the public library and the command, as one program so that they link once.
#![cfg(feature = "cli")]

mod command;
mod common;
mod peers;
mod properties;
mod real_data;
mod rules;
mod tables;
