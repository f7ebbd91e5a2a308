//! The user's files in the browser. Every page of one origin shares its storage, and all files on a disk may count as one
//! origin. So a file is stored in plain form only where the user asks to keep it, and is otherwise encrypted for its tab.

mod database;
pub mod held;
pub mod kept;

use web_sys::Blob;

/// The name and content of the file with this key.
pub async fn find(key: &str) -> Option<(String, Blob)> {
    match held::find(key).await {
        Some(file) => Some(file),
        None => kept::find(key).await,
    }
}
