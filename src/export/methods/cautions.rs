//! The sentences of a methods paragraph about the checks of what the tests assume.

use crate::caution::{Caution, Response};

pub fn sentences(cautions: &[Caution]) -> impl Iterator<Item = String> {
    cautions.iter().filter_map(|caution| match (caution.lack(), &caution.response) {
        (Some(lack), _) => Some(format!("We give sizes of effects, and {lack}, because {}.", caution.cause)),
        (_, Response::Overruled) => {
            Some(format!("We overruled a check of the assumptions, which found that {}.", caution.cause))
        }
        (_, Response::Applied) => Some(caution.message()),
        _ => None,
    })
}
