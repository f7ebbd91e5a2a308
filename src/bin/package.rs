//! The JavaScript package: all that it exports is in the library's `js` module.

use ensemblenet as _;

fn main() {}
