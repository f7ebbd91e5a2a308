import type { CheckKind, EdgeMeasure, FigureId, FurtherNodeMeasure, MapName, MeasureParameters, NetworkMeasure, ReadingOptions, RuleOptions } from "./names.js";

export type { CheckKind, EdgeMeasure, FigureId, FurtherNodeMeasure, MapName, NetworkMeasure };

/** A file's text or bytes, in any format that the command reads. */
export type NetworkFile = string | Uint8Array | ArrayBuffer;
/** A number, or null where it is undefined. */
export type Value = number | null;

/** The flags that every command takes. */
export interface Options extends RuleOptions, MeasureParameters, ReadingOptions {
  /** `auto`, or a map's name. */
  map?: MapName;
  /** The map's parameters, such as `{ gamma: 2 }`. */
  param?: Record<string, number | string | boolean>;
  samples?: number;
  seed?: number;
  /** A table with a row for each node, joined by id or label. */
  nodes?: NetworkFile;
  /** Where the file is a collection, the one network to use. */
  network?: string;
  split?: string;
  without?: string | readonly string[];
  rescale?: "none" | "total" | "ranks";
}

/** What every function throws. */
export interface NetworkError extends Error {
  kind: "malformed" | "unrecognized" | "limit" | "setting" | "unsuitable" | "version" | "system";
  /** Counted from 1. */
  line: number | null;
  /** Options that would mend it. Each has been tried. */
  hints: { action: string; options: Options }[];
}

export interface Result {
  version: number;
  input: { nodes: number; edges: number; self_loops: number; total_weight: number; directed: boolean };
  settings: { map: string; [key: string]: string | number | boolean };
  /** Each choice made in reading the file. As options, they read it the same way again. */
  reading: Options;
  /** Other ways to read the file, where it does not settle a choice. */
  doubts: { message: string; action: string; flags: string[]; options: Options; nodes?: number; edges?: number }[];
  notices: string[];
}

export interface Fit {
  slope: number;
  intercept: number;
  r: Value;
  n: number;
}
export type Fits = Record<"unweighted" | "mixed" | "ensemble", Fit | null>;
/** y = prefactor × x^exponent, by least squares on the logarithms. */
export type PowerLawFits = Record<keyof Fits, { exponent: number; prefactor: number; r: Value; n: number } | null>;

/** Means over realizations. A sampled `x` has its standard error in `x_se`. */
type Means<Name extends string> = Record<Name, Value> & Partial<Record<`${Name}_se`, Value>>;
type Labelled = { label: string };
type Ends = { source: string; target: string };

export type NodeMeasures = Labelled &
  Record<"degree" | "strength" | "ensemble_degree", number> &
  Record<"clustering" | "barrat_clustering" | "ensemble_clustering" | "knn" | "barrat_knn" | "ensemble_knn" | "ensemble_knn_exact", Value> &
  Partial<Record<`${"in" | "out"}_${"degree" | "strength"}` | `ensemble_${"in" | "out"}_degree`, number>>;

export type MeasureName = Exclude<keyof NodeMeasures, "label"> | FurtherNodeMeasure | NetworkMeasure;

export interface MeasureOptions {
  /** A list of names, the same with commas between, or `all`. */
  measures?: readonly (MeasureName | EdgeMeasure | "all")[] | string;
  /** The name of an attribute, `communities` or `signed-communities`. */
  group?: string;
}

/** The one measure that a comparison or a sweep follows, or that a null model tests. */
export interface FollowOptions {
  measure?: MeasureName;
  group?: string;
}
/** A network measure's value, or a node measure's mean and its rank correlation with the values under your own map. */
type Followed = Partial<Means<NetworkMeasure | "mean">> & { rank_correlation?: Value };

export interface Groups {
  by: string;
  /** Null for the group of the nodes with an empty cell. */
  names: (string | null)[];
  sizes: number[];
  /** The pairs of groups that have any expected edges. */
  ties: { source: string | null; target: string | null; expected_edges: number }[];
  /** For communities: their modularity against rewired networks. */
  test?: NullOutcome;
}

export interface BootstrapOptions {
  /** How many times to resample the rows of a table of observations, such as 1000. */
  bootstrap?: number;
}

export interface Bootstrap {
  summary: string;
  resamples: number;
  /** For each share of rows dropped. */
  subsamples: number;
  rows: number;
  seed: number;
  /** The largest share of rows that can be dropped while 95% of subsamples correlate at 0.7 with the whole. */
  stability: Partial<Record<MeasureName, number>>;
  /** 95% of the subsamples correlate at `low` or more. */
  stability_curves: Partial<Record<MeasureName, { dropped: number; median: number; low: number }[]>>;
  /** Rank 1 is the highest value. */
  nodes: (Labelled & { measure: MeasureName; rank: Value; rank_low: Value; rank_high: Value })[];
  /** The 95% percentile interval of each weight. */
  edges: (Ends & { weight: number; low: Value; high: Value })[];
}

export interface ExplainOptions {
  /** The node whose partners are wanted. */
  explain?: string;
}

/** A node's ensemble clustering is the sum of `share` × `closure` over its partners. */
export interface Explanation extends Labelled {
  ensemble_clustering: Value;
  directions_merged: boolean;
  sentence: string;
  /** The largest share first. */
  partners: (Labelled & { probability: number; share: Value; closure: Value; weight: number })[];
}

export interface Analysis extends Result, Checked {
  /** For a table of observations: each of its columns, and how many of its cells are missing. */
  table_columns?: { name: string; role: "variable" | "id" | "group" | "left-out"; missing: number }[];
  bootstrap?: Bootstrap;
  explanation?: Explanation;
  ensemble_size: number;
  network: Partial<Means<NetworkMeasure>>;
  /** These three come with any mean over realizations. */
  exact?: boolean;
  samples?: number;
  seed?: number;
  groups?: Groups;
  nodes: (NodeMeasures & Partial<Means<FurtherNodeMeasure>> & { group?: string | null; attributes?: Record<string, string | null> })[];
  /** With any measure of edges. */
  edges?: (Ends & Partial<Means<"betweenness" | "path_count">>)[];
  fits: Fits;
  knn_fits: Fits;
  power_law_fits: PowerLawFits;
  knn_power_law_fits: PowerLawFits;
}

export interface PlotOptions extends Omit<CollectionOptions, "measures" | "survival" | "fitted-maps">, BootstrapOptions, ExplainOptions {
  figure?: FigureId;
  /** Options of the page's view, under the keys that a link has. */
  view?: Record<string, number | string | boolean>;
  width?: "two" | "one" | "screen";
  /** The node measure whose ranks are drawn. */
  measure?: MeasureName;
  stacked?: boolean;
  neighbours?: boolean;
  "log-x"?: boolean;
  "log-y"?: boolean;
  /** Nodes that are to be named. */
  label?: readonly string[];
  /** The attribute that gives the colours, or `communities`. */
  group?: string;
}

type PathMeasure = "connected" | "diameter" | "diameter_if_connected" | "longest_finite_distance" | "mean_reach" | "mean_distance" | "mean_distance_if_reached";

export interface Paths extends Result, Means<PathMeasure> {
  exact: boolean;
  samples: number;
  seed: number;
  sampled_sources: number | null;
  distance_distribution: ({ distance: number } & Means<"share">)[];
  nodes: (Labelled & Means<"betweenness" | "path_count" | "mean_clustering" | "mean_knn">)[];
  edges: (Ends & Means<"betweenness" | "path_count">)[];
  pairs: (Ends & Means<"reach" | "distance" | "distance_if_reached">)[];
}

export interface Comparison extends Result {
  summary: string;
  measure?: MeasureName;
  /** Each also has its parameters. */
  maps: (Followed & { map: string; mean_degree: number; fit: Fit | null; unmatched: string | null; [parameter: string]: unknown })[];
  rank_correlation: Record<string, Record<string, Value>>;
  movers: (Labelled & Record<"highest" | "lowest", { rank: number; map: string }>)[];
}

export interface Sweep extends Result {
  parameter: string;
  measure?: MeasureName;
  points: (Followed & { value: number; r: Value; slope: Value; density: Value; mean_degree: number })[];
}

type NullRange = { low: Value; median: Value; high: Value; n: number };

export interface NullOutcome {
  model: "shuffle" | "rewired" | "noise";
  summary: string;
  samples: number;
  seed: number;
  /** Null for the trend of clustering with degree. */
  measure: NetworkMeasure | null;
  observed: Value;
  null_mean: Value;
  /** Two-sided. */
  p_value: Value;
  /** The 2.5%, 50% and 97.5% points of the null values. */
  null_range: NullRange;
  /** For the trend, the same as `observed` and `null_range`. */
  observed_r?: Value;
  null_r?: NullRange;
}
export type NullTest = Result & NullOutcome & Checked;

/** The trend against shuffled weights or, for a table of observations, against noise. */
export interface Shuffles<Model extends string = "shuffle"> extends Result, Checked {
  model: Model;
  summary: string;
  samples: number;
  seed: number;
  observed_r: Value;
  p_value: Value;
  null_r: NullRange;
  band: { ensemble_degree: number; low: number; high: number }[];
  nodes: (Labelled & { z_score: Value })[];
}

export interface DegreeNull extends Result, Checked, Means<"small_world"> {
  model: "degrees";
  summary: string;
  /** False above 5,000 nodes. */
  exact: boolean;
  observed_r: Value;
  expected_r: Value;
  explained: Value;
  samples: number;
  seed: number;
  mean_ensemble_clustering: Value;
  mean_expected_clustering: Value;
  /** The small-world index against rewired networks, two-sided. */
  small_world_p_value: Value;
  small_world_samples: number;
  /** It holds the index of 95% of the rewired networks. */
  small_world_null_range: { low: Value; high: Value };
  furthest: string[];
  nodes: (Labelled & { ensemble_degree: number; ensemble_clustering: Value; expected_clustering: Value })[];
}

/** One archive, workbook, array or table; a list of networks, named from 1; or networks by file name. */
export type CollectionFiles = NetworkFile | readonly NetworkFile[] | Record<string, NetworkFile>;

export interface CollectionOptions extends Options, MeasureOptions {
  /** A table with a row for each network. `by`, `trend`, `adjust`, `subject`, `paired` and `time` name its columns. */
  members?: NetworkFile;
  by?: string;
  /** Each is `NETWORK=GROUP`. */
  assign?: string | readonly string[];
  groups?: string | readonly string[];
  paired?: string;
  time?: string;
  /** A column of numbers that is tested in place of groups. */
  trend?: string;
  /** Whether the trend is tested on the ranks of its column. */
  ranks?: boolean;
  /** The last time of a change. */
  until?: string | number;
  /** The columns of numbers that are allowed for as categories. */
  categories?: string | readonly string[];
  /** The columns that every test allows for. */
  adjust?: string | readonly string[];
  /** The threshold of |t| for the test of edges. */
  edges?: number;
  permutations?: number;
  /** The measure whose test is repeated across maps and thresholds. */
  survival?: MeasureName;
  /** Whether `survival` also takes the maps `evidence` and `counts`, where they apply. */
  "fitted-maps"?: boolean;
}

export interface Contrast {
  /** Of two groups, the first less the second; of a trend, the slope; both after any adjustment. */
  difference: Value;
  hedges_g: Value;
  /** Of more than two. */
  f?: Value;
  wald?: Value;
  /** The difference over its HC2 standard error. */
  t: Value;
  p_value: Value;
  exact: boolean;
  means: Value[];
  sizes: number[];
}

type CorrectedContrast = Contrast & { p_corrected: Value };
type Change = Record<"first" | "last" | "difference", Value>;

export interface Caution {
  /** The option `assume` takes it, to overrule the check. */
  kind: CheckKind;
  message: string;
  /** Options that would mend it, as text. Null where none can. */
  remedy: { action: string; options: Record<string, string> } | null;
  /** The remedy was applied unasked. */
  applied: boolean;
  /** Every p and q that it undermines is null. */
  withheld: boolean;
  /** The check was overruled. */
  assumed: boolean;
}

/** What the checks of the tests' assumptions found. */
export interface Checked {
  withheld: boolean;
  cautions: Caution[];
}

export interface Collection extends Omit<Result, "input">, Checked {
  labels: string[];
  groups: string[];
  sentence: string;
  members: {
    name: string;
    group: string | null;
    pair?: string | null;
    time?: string | null;
    attributes?: Record<string, string | null>;
    /** The line of the row that it took in the table of subjects. */
    table_line?: number | null;
    edges: number;
    /** For a group of rows of one table, how many rows its correlations rest on. */
    rows?: number;
    /** The sum of |w|, before any rescaling. */
    size: number;
    network: Partial<Means<NetworkMeasure>>;
  }[];
  tests_made: number;
  tests: (Contrast & { measure: NetworkMeasure; p_holm: Value })[];
  size_test?: Contrast & { measure: "size" };
  /** Where sizes differ and nothing was rescaled: `tests` again, under `rescale_without_size`. */
  tests_without_size?: (Contrast & { measure: NetworkMeasure; p_holm: Value })[];
  rescale_without_size?: "total" | "ranks";
  /** For networks at several times, with no groups: from the first time to the last. */
  change?: { from: string; to: string; size: Change; measures: (Change & { measure: NetworkMeasure; without_size?: Change })[] };
  /** Between groups of rows it has `edges`. With the option `edges` it has `threshold`, `exact` and `components`. */
  edge_tests?: {
    threshold?: number;
    exact?: boolean;
    summary: string;
    edges?: (Ends & { difference: number; p_corrected: Value })[];
    /** The largest first. A p belongs to its component, and to no single edge. */
    components?: { p_value: Value; edges: (Ends & { t: Value; difference: number })[] }[];
  };
  node_tests: (Contrast & Labelled & { measure: MeasureName; q_value: Value })[];
  survival?: Record<"maps" | "slider", (CorrectedContrast & { map: string; [parameter: string]: unknown })[]> & {
    measure: MeasureName;
    /** The least `p_corrected`. */
    p_value: Value;
    summary: string;
    sentences: string[];
    parameter: string | null;
    strongest: (CorrectedContrast & { share: number })[];
  };
}

/** Loads the WebAssembly, by default from beside this module. Await it once, before any other call. */
export default function init(options?: { module_or_path: string | URL | Uint8Array | ArrayBuffer | object }): Promise<unknown>;

export function analyze(file: NetworkFile, options?: Options & MeasureOptions & BootstrapOptions & ExplainOptions): Analysis;
/** The names that the option `measures` takes. */
export function measures(): { name: MeasureName | EdgeMeasure; scope: "node" | "edge" | "network"; meaning: string }[];
export function figures(): { id: FigureId; title: string }[];
export function paths(file: NetworkFile, options?: Options): Paths;
export function compare(file: NetworkFile, options?: Options & FollowOptions & { "mean-degree"?: number; "fitted-maps"?: boolean }): Comparison;
export function sweep(file: NetworkFile, options?: Options & FollowOptions & { over?: string; from?: number; to?: number; steps?: number }): Sweep;
export function nullModel(file: NetworkFile, options: Options & FollowOptions & ({ model: "rewired" } | { model?: "shuffle" | "noise"; measure: NetworkMeasure })): NullTest;
export function nullModel(file: NetworkFile, options: Options & { model: "noise" }): Shuffles<"noise">;
export function nullModel(file: NetworkFile, options?: Options & { model?: "shuffle" }): Shuffles;
export function nullModel(file: NetworkFile, options: Options & { model: "degrees" }): DegreeNull;
/** A tidy table as CSV, or the methods paragraph. */
export function collection(files: CollectionFiles, options: CollectionOptions & ({ table: "members" | "nodes" | "node-summary" | "tests" | "survival" | "edges" } | { methods: true })): string;
export function collection(files: CollectionFiles, options?: CollectionOptions): Collection;
/** The three panels, as SVG. */
export function plot(file: CollectionFiles, options?: PlotOptions): string;
/** `name` is the file's, for the methods paragraph. */
export function exportAs(file: NetworkFile, options: Options & MeasureOptions & BootstrapOptions & ExplainOptions & { as: "matrix" | "weights" | "edges" | "realization" | "ranking" | "bootstrap" | "partners" | "graphml" | "gexf" | "methods"; name?: string; ids?: "numbers" | "labels"; "edges-only"?: boolean }): string;
export { exportAs as export, nullModel as null };
