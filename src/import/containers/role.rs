//! What the name of a file or a sheet says of it.

const NOTE_WORDS: &str =
    "readme license licence copying changelog meta metadata gprops codebook notes manifest datapackage";
const NODE_WORDS: &str = "vertex vertices ent labels attributes coords coordinates";
const DOCUMENT_ENDINGS: &str =
    "md rst pdf doc docx pptx html png jpg jpeg gif svg py pyc r rmd rproj m sh ipynb bib tex yml yaml toml";
const SYSTEM_NAMES: [&str; 5] = ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini", "Icon\r"];
const BACKUP_ENDINGS: [&str; 5] = ["~", ".bak", ".orig", ".swp", ".asv"];

/// The role that is likeliest to hold a network comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Edges,
    Unknown,
    Nodes,
    Notes,
}

impl Role {
    pub fn of_file(path: &str) -> Self {
        if is_document(path) { Self::Notes } else { Self::of_name(file_name(path), &["edge", "adjacen"]) }
    }

    pub fn of_sheet(name: &str) -> Self {
        Self::of_name(name, &["edge", "adjacen", "link", "matri"])
    }

    fn of_name(name: &str, edge_stems: &[&str]) -> Self {
        let name = name.to_lowercase();
        let words: Vec<_> = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let has_word = |known: &str| known.split(' ').any(|word| words.contains(&word));
        let has_stem = |stems: &[&str]| words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
        if has_stem(&["readme"]) || words.starts_with(&["read", "me"]) {
            Self::Notes
        } else if has_stem(edge_stems) || has_word("links arcs ties") || name.starts_with("out.") {
            Self::Edges
        } else if has_stem(&["node"]) || has_word(NODE_WORDS) {
            Self::Nodes
        } else if has_word(NOTE_WORDS) {
            Self::Notes
        } else {
            Self::Unknown
        }
    }

    /// True for node tables and notes, which may read as a network by accident.
    pub fn accompanies_a_network(self) -> bool {
        self >= Self::Nodes
    }
}

pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Prose, a picture or a script, by its extension.
pub fn is_document(path: &str) -> bool {
    let ending = file_name(path).rsplit_once('.').map_or("", |(_, ending)| ending);
    DOCUMENT_ENDINGS.split(' ').any(|known| known.eq_ignore_ascii_case(ending))
}

/// True for what programs leave in a folder unasked: `.git`, a notebook's checkpoints, Excel's lock files, backups.
pub fn is_hidden(path: &str) -> bool {
    let is_hidden_name = |name: &str| {
        name.starts_with('.') && name != "." && name != ".."
            || name.starts_with("~$")
            || SYSTEM_NAMES.contains(&name)
            || BACKUP_ENDINGS.iter().any(|ending| name.len() > ending.len() && name.ends_with(ending))
    };
    path.split(['/', '\\']).any(is_hidden_name)
}
