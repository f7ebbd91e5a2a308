"""NetworkX reads the graph files that the command writes, and finds the same network and measures."""

import io
import json
import subprocess
import unittest

import networkx as nx

NETWORK = (
    'source,target,weight\n"<b>&""x""",=1+1,4\n=1+1,Zürich,2\nZürich,"<b>&""x""",1\nZürich,=1+1,3\nZürich,leaf,5\n'
)


def command(*words):
    run = ["target/debug/ensemblenet", words[0], "-", "--map", "rank", *words[1:]]
    return subprocess.run(run, input=NETWORK.encode(), capture_output=True, check=True).stdout


class GraphFiles(unittest.TestCase):
    def check(self, kind, read):
        for direction in ("sum", "keep"):
            graph = read(io.BytesIO(command("export", "--as", kind, "--direction", direction)))
            report = json.loads(command("analyze", "--json", "--direction", direction))
            self.assertEqual(graph.is_directed(), direction == "keep")
            self.assertEqual(graph.size("weight"), 15)
            for (node, attributes), expected in zip(graph.nodes(data=True), report["nodes"], strict=True):
                self.assertEqual(attributes, {key: value for key, value in expected.items() if value is not None})
                self.assertAlmostEqual(graph.degree(node, "probability"), expected["ensemble_degree"])

    def test_graphml(self):
        self.check("graphml", nx.read_graphml)

    def test_gexf(self):
        self.check("gexf", nx.read_gexf)
