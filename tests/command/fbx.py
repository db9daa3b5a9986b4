"""Writes small ASCII FBX files."""
import numpy as np

SECOND = 46186158000
SQUARE = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]


def array(name, values):
    values = np.ravel(values)
    return f"{name}: *{len(values)} {{\na: {','.join(map(str, values))}\n}}\n"


def properties(values):
    def line(name, value):
        kind = "Vector3D" if np.ndim(value) else "int" if "Axis" in name else "double"
        return f'P: "{name.replace("_", " ")}", "{kind}", "", "A",{",".join(map(str, np.ravel(value)))}\n'

    return "Properties70: {\n" + "".join(line(*item) for item in values.items()) + "}\n"


def translation(x, y, z):
    return np.array([[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1.0]])


class File:
    """In metres with +Y up, unless the settings say otherwise. Methods return the new object's number."""

    def __init__(self, **settings):
        self.settings = {"UnitScaleFactor": 100} | settings
        self.objects, self.connections = [], []

    def add(self, kind, name, subtype, body, owner=None, field=None):
        number = 1000 + len(self.objects)
        self.objects.append(f'{kind}: {number}, "{name}", "{subtype}" {{\n{body}}}\n')
        if owner is not None:
            self.connect(number, owner, field)
        return number

    def connect(self, number, owner, field=None):
        self.connections.append(f'C: "OP",{number},{owner}, "{field}"\n' if field else f'C: "OO",{number},{owner}\n')

    def node(self, name, parent=0, subtype="Null", **values):
        return self.add("Model", f"Model::{name}", subtype, "Version: 232\n" + properties(values), parent)

    def square(self, node, corners=SQUARE):
        return self.add("Geometry", "Geometry::", "Mesh", array("Vertices", corners) + array("PolygonVertexIndex", [0, 1, 2, -4]), node)

    def attach(self, node, subtype, **values):
        return self.add("NodeAttribute", "NodeAttribute::", subtype, properties(values), node)

    def bind(self, geometry, bone, bone_world, mesh_world=np.eye(4)):
        skin = self.add("Deformer", "Deformer::", "Skin", "Version: 101\n", geometry)
        matrices = array("Transform", (np.linalg.inv(bone_world) @ mesh_world).T) + array("TransformLink", bone_world.T)
        self.connect(bone, self.add("Deformer", "SubDeformer::", "Cluster", array("Indexes", range(4)) + array("Weights", [1] * 4) + matrices, skin))

    def morph(self, geometry, *moves):
        """One target for each move, which shifts the whole square."""
        owner, channels = self.add("Deformer", "Deformer::", "BlendShape", "Version: 100\n", geometry), []
        for i, move in enumerate(moves):
            channels.append(self.add("Deformer", f"SubDeformer::shape{i}", "BlendShapeChannel", "DeformPercent: 0\n" + array("FullWeights", [100]), owner))
            self.add("Geometry", f"Geometry::shape{i}", "Shape", array("Indexes", range(4)) + array("Vertices", [move] * 4) + array("Normals", [0] * 12), channels[-1])
        return channels

    def clip(self, name):
        return self.add("AnimationLayer", "AnimLayer::", "", "Version: 1\n", self.add("AnimationStack", f"AnimStack::{name}", "", properties({})))

    def animate(self, clip, target, field, keys):
        """`keys` maps seconds to values."""
        curves = self.add("AnimationCurveNode", "AnimCurveNode::", "", properties({}), clip)
        self.connect(curves, target, field)
        columns = np.reshape(list(keys.values()), (len(keys), -1)).T
        for axis, values in zip("XYZ" if len(columns) == 3 else [field], columns):
            body = array("KeyTime", [round(time * SECOND) for time in keys]) + array("KeyValueFloat", values)
            self.add("AnimationCurve", "AnimCurve::", "", body, curves, f"d|{axis}")

    def text(self):
        header = "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
        return f"{header}GlobalSettings: {{\n{properties(self.settings)}}}\nObjects: {{\n{''.join(self.objects)}}}\nConnections: {{\n{''.join(self.connections)}}}\n"
