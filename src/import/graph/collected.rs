//! Gathers the attributes that a graph file gives its nodes, one value at a time.

use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::network::{Attribute, Attributes, Position};

struct Column {
    name: String,
    default: Option<String>,
    /// A later value for a node replaces an earlier one.
    values: Vec<(u32, String)>,
}

#[derive(Default)]
pub struct Collected {
    columns: Vec<Column>,
    has_more_columns: bool,
    positions: Vec<(u32, Position)>,
}

impl Collected {
    fn column(&mut self, name: &str) -> Option<&mut Column> {
        if let Some(known) = self.columns.iter().position(|column| column.name == name) {
            return self.columns.get_mut(known);
        }
        if self.columns.len() == limits::NODE_COLUMNS {
            self.has_more_columns = true;
            return None;
        }
        self.columns.push(Column { name: name.into(), default: None, values: Vec::new() });
        self.columns.last_mut()
    }

    pub fn set(&mut self, node: u32, name: &str, value: &str) {
        if !value.trim().is_empty()
            && let Some(column) = self.column(name)
        {
            column.values.push((node, value.trim().into()));
        }
    }

    pub fn set_default(&mut self, name: &str, value: &str) {
        if !value.trim().is_empty()
            && let Some(column) = self.column(name)
        {
            // It is copied to every node, so a long one could fill the memory.
            column.default = Some(value.trim()).filter(|value| value.len() <= 100).map(String::from);
        }
    }

    pub fn place(&mut self, node: u32, position: Position) {
        self.positions.push((node, position));
    }

    /// The ids become the first column, if any differs from its node's label.
    pub fn finish(self, labels: &[String], ids: Vec<String>, import: &mut Import) -> Attributes {
        let mut attributes = Attributes::default();
        if ids != labels {
            attributes.add(Attribute { name: Attributes::ID.into(), cells: ids.into_iter().map(Some).collect() });
        }
        let room = limits::node_columns(labels.len());
        if self.has_more_columns || self.columns.len() > room {
            import.notice(format!("Left out every node attribute after the first {room}."));
        }
        for Column { name, default, values } in self.columns.into_iter().take(room) {
            let mut cells = vec![default; labels.len()];
            for (node, value) in values {
                cells[node as usize] = Some(value);
            }
            attributes.add(Attribute { name, cells });
        }
        if !self.positions.is_empty() {
            attributes.positions = vec![None; labels.len()];
        }
        for (node, position) in self.positions {
            attributes.positions[node as usize] = Some(position);
        }
        attributes.place_by_columns();
        attributes
    }
}

#[cfg(test)]
mod tests {
    use crate::network::Position;

    #[test]
    fn positions_have_y_growing_upwards() {
        let files = [
            r#"<gexf><graph><nodes><node id="a"><viz:position x="1" y="2"/></node></nodes></graph></gexf>"#,
            r#"<graphml><graph><node id="a"><data key="d"><y:Geometry x="1" y="-2"/></data></node></graph></graphml>"#,
            r#"<graph><node id="a"><graphics x="1" y="-2"/></node></graph>"#,
            "graph [ node [ id 1 graphics [ x 1 y -2 ] ] ]",
            r#"{"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": -2}}], "edges": []}"#,
            r#"{"nodes": [{"id": "a", "x": 1, "y": 2}], "links": []}"#,
            r#"graph { a [pos="1,2!"] }"#,
            "nodedef>name,x,y\na,1,2",
            "*Vertices 1\n1 \"a\" 1 -2 0.5",
        ];
        for file in files {
            let network = crate::read(file.as_bytes(), &Default::default()).unwrap();
            assert_eq!(network.attributes.position(0), Some(Position { x: 1.0, y: 2.0 }), "{file}");
        }
    }

    #[test]
    fn at_a_latitude_of_60_a_degree_of_longitude_is_half_as_long() {
        let network =
            crate::read(b"graph [ node [ id 1 Latitude 60 Longitude 10 x 1 y 1 ] ]", &Default::default()).unwrap();
        assert!(network.attributes.position(0).unwrap().distance_to(Position { x: 5.0, y: 60.0 }) < 1e-12);
    }
}
