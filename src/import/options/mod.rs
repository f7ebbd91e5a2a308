//! The choices by which a user overrides how a file is read. Flags, link keys and menus are made from this list.

mod assignments;
pub mod conditions;
pub mod format_name;

pub use self::assignments::Assignments;
use self::conditions::Conditions;
pub use self::format_name::FormatName;
pub use super::text::number::Decimal;
use crate::caution::Assumed;
use crate::error::Suggestion;
use crate::keyword::{Keyword, keywords};
use crate::network::Transform;
use crate::network::reading::Reading;
use crate::options::{Description, NameList, Word, options};

keywords!(Separator { Comma = "comma", Semicolon = "semicolon", Tab = "tab", Space = "space", Pipe = "pipe" });
keywords!(Quote { Double = "double", Single = "single" });
keywords!(Form {
    Plain = "plain",
    LabelsLast = "labels-last",
    Eurostat = "eurostat",
    Spss = "spss",
    Journal = "journal",
    Stacked = "stacked",
    Marks = "marks",
    Numbered = "numbered",
    Subcolumns = "subcolumns",
});
keywords!(Layout {
    List = "list",
    Matrix = "matrix",
    TwoMode = "two-mode",
    Adjacency = "adjacency",
    Observations = "observations",
    Groups = "groups",
});
keywords!(Projection { None = "none", Rows = "rows", Columns = "columns" });
keywords!(Infinite { Stop = "stop", NoEdge = "no-edge" });
keywords!(Correlation { Pearson = "pearson", Spearman = "spearman", Partial = "partial" });
keywords!(Variables { Columns = "columns", Rows = "rows" });
keywords!(Margins { Keep = "keep", Drop = "drop", Totals = "totals" });
keywords!(Triangle { Both = "both", Lower = "lower", Upper = "upper" });
keywords!(BadRows { Stop = "stop", Skip = "skip" });

keywords!(StackAxis { First = "first", Middle = "middle", Last = "last" });
keywords!(UnmatchedRows { Drop = "drop", Keep = "keep" });
keywords!(RepeatedIds { Agreed = "agreed", First = "first", Last = "last" });
keywords!(Spellings { Apart = "apart", Merge = "merge" });
keywords!(Unmeasured { LeaveOut = "leave-out", Isolated = "isolated" });

/// One option, with the type of its value.
pub struct Key<T> {
    pub name: &'static str,
    pub chosen: fn(&ImportOptions) -> &Option<T>,
}

impl<T: Word> Key<T> {
    pub fn suggest(&self, action: impl Into<String>, value: impl Into<T>) -> Suggestion {
        Suggestion { action: action.into(), options: vec![(self.name.into(), value.into().text())], gives: None }
    }
}

macro_rules! import_options {
    ($($constant:ident $field:ident: $kind:ty = $key:literal, $label:literal, $help:literal;)+) => {
        options! {
            /// Each is detected unless it is set.
            ImportOptions { $($field: Option<$kind> = $key,)+ }
        }

        $(pub const $constant: Key<$kind> = Key { name: $key, chosen: |options| &options.$field };)+

        pub const OPTIONS: &[Description] =
            &[$(Description { key: $constant.name, label: $label, help: $help, values: <$kind as Word>::words }),+];
    };
}

import_options! {
    FORMAT format: FormatName = "format", "Format", "The file's format; text makes the letter network of any text";
    MEMBER member: String = "member", "File in the archive", "The file of an archive that holds the network, by name";
    SHEET sheet: String = "sheet", "Sheet", "The sheet, array or matrix of a file that holds several, by name or number from 1";
    STACK_AXIS stack_axis: StackAxis = "stack-axis", "Axis of the stack", "The axis along which a three-dimensional array holds one matrix after another";
    NODE_NAMES node_names: String = "node-names", "Names of the nodes", "The list of texts that names the nodes in a file of arrays, or none";
    ENCODING encoding: String = "encoding", "Encoding", "The text encoding, such as utf-8, utf-16le or windows-1252";
    SEPARATOR separator: Separator = "separator", "Separator", "What separates the cells";
    QUOTE quote: Quote = "quote", "Quotes", "The quotation mark that may enclose a cell";
    DECIMAL decimal: Decimal = "decimal", "Decimal mark", "The decimal mark; the other one may group thousands";
    COMMENTS comments: bool = "comments", "Comments", "Whether lines that start with #, % or // are comments";
    FIRST_LINE first_line: usize = "first-line", "First line", "The line on which the table starts; those above are skipped";
    FORM form: Form = "form", "Form", "The program or custom whose form of table this is";
    LAYOUT layout: Layout = "layout", "Layout", "What the table holds; observations become correlations";
    CORRELATION correlation: Correlation = "correlation", "Correlation", "The correlation between observed variables; partial holds all the others fixed";
    VARIABLES variables: Variables = "variables", "Variables", "Which side of a table of observations becomes the nodes";
    COLUMNS columns: NameList = "columns", "Columns", "The columns that hold the variables, or the members of each group, with commas between";
    TRANSFORM transform: Transform = "transform", "Transform", "Correlates the changes from row to row, the logarithmic returns, or the centred log-ratios of counts or shares";
    SERIES series: bool = "series", "Series", "Whether the rows of a table of observations follow one another in time";
    SUBJECT subject: String = "subject", "Subject", "The column that says whose each row is, or each network of a collection; those of one subject are averaged";
    OBSERVATIONS observations: usize = "observations", "Observations", "How many observations a matrix of correlations rests on, which the evidence map and the noise null need";
    CASES_FROM cases_from: NameList = "cases-from", "Cases", "The columns of a long table that say whose or when each value is, with commas between";
    NAMES_FROM names_from: String = "names-from", "Names of the variables", "The column that names the variables, in a long table or where each row is a variable";
    VALUES_FROM values_from: String = "values-from", "Values", "The column of a long table that holds the values, or none where the table is not long";
    MISSING missing: Assignments = "missing", "Missing values", "Codes that stand for a missing value: 999,-99 for all columns, or age=999 for one; may be repeated";
    ORDER order: Assignments = "order", "Order of words", "Reads words as 1, 2, 3 and so on: low,mid,high for all columns that hold them, or COLUMN=low,mid,high; may be repeated";
    FILL_DOWN fill_down: NameList = "fill-down", "Fill down", "The columns whose empty cells repeat the cell above, with commas between, or none";
    SPLIT_CELLS split_cells: Assignments = "split-cells", "Split cells", "COLUMN=MARK splits each cell into several names at that mark, and COLUMN= keeps the cells whole; may be repeated";
    MERGE merge: Assignments = "merge", "Merge spellings", "OLD=NEW reads one spelling in a table as another; may be repeated";
    HEADER header: bool = "header", "Header", "Whether the table's first row names the columns";
    ROW_LABELS row_labels: bool = "row-labels", "Row labels", "Whether a matrix's first column names the rows";
    DIAGONAL diagonal: bool = "diagonal", "Diagonal", "Whether a triangular matrix includes its diagonal";
    TRIANGLE triangle: Triangle = "triangle", "Triangle", "The half of a matrix that is read, where the other holds something else";
    MARGINS margins: Margins = "margins", "Totals and extras", "Whether to keep or drop totals and labels on one side only, or to drop the totals alone";
    SOURCE source: String = "source", "Source column", "The column of each edge's first node, by name or number from 1; STATE+COUNTY joins two";
    TARGET target: String = "target", "Target column", "The column of each edge's second node, likewise; repeat it for an edge to each of several columns";
    WEIGHT weight: String = "weight", "Weight", "The column or attribute that holds the weight, or none";
    WHERE conditions: Conditions = "where", "Rows", "Reads only the rows with COLUMN=VALUE, or COLUMN!=VALUE; may be repeated";
    PROJECT projection: Projection = "project", "Network of", "Of two-mode data, the network of its rows or of its columns";
    DIRECTED directed: bool = "directed", "Directed", "Whether the edges have a direction, whatever the file suggests";
    INFINITE infinite: Infinite = "infinite", "Infinite cells", "Whether infinity off the diagonal of a matrix is an error or no edge";
    BAD_ROWS bad_rows: BadRows = "bad-rows", "Bad rows", "Whether a row that cannot be read is an error or is skipped";
    NODE_KEY node_key: String = "node-key", "Join the node table", "The node table's column of ids; or COLUMN+1 for ids that count from 0, order, or none";
    MEMBER_KEY member_key: String = "member-key", "Join the table of subjects", "Likewise for a collection's table of subjects; or two columns, such as subject,visit";
    UNMATCHED_ROWS unmatched_rows: UnmatchedRows = "unmatched-rows", "Nodes with no edge", "Whether rows of the node table that no edge names are dropped, or kept as isolated nodes";
    REPEATED_IDS repeated_ids: RepeatedIds = "repeated-ids", "Repeated ids", "Which row of a table counts where several have the same id, or only the cells on which they agree";
    SPELLINGS spellings: Spellings = "spellings", "Similar spellings", "Whether groups that differ only in case or spaces stay apart, or are merged";
    UNMEASURED unmeasured: Unmeasured = "unmeasured", "Nodes that were not measured", "Whether a node whose row is missing in some networks of a collection is left out of their measures, or counts as isolated";
    ASSUMED assumed: Assumed = "assume", "Overruled checks", "Overrules these checks of a test's assumptions, such as serial-rows, with commas between";
}

/// Whether the file was read as a table of observations, so that the weights are its correlations.
pub fn is_of_observations(reading: &Reading) -> bool {
    reading.value(LAYOUT.name) == Some(Layout::Observations.word())
}

impl ImportOptions {
    /// The checks that the user has overruled.
    pub fn overruled(&self) -> Assumed {
        self.assumed.clone().unwrap_or_default()
    }
}

/// The options whose flags may be repeated, which gives each a further line.
pub const REPEATABLE: [&str; 8] =
    [WHERE.name, COLUMNS.name, TARGET.name, MISSING.name, ORDER.name, SPLIT_CELLS.name, MERGE.name, FILL_DOWN.name];
