//! The page's end of its workers, what passes between them, and what runs `inside` one.

pub mod crew;
pub mod handle;
pub mod inside;
pub mod pool;
pub mod protocol;
pub mod scheduler;
