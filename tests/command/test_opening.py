"""A model opened alone: where the camera starts, and the light to see by."""
import json
import re
import struct
import unittest
from pathlib import Path

import gltf
import numpy as np
import yaml
from common import HEADROOM, Case, slow
from window import Window, wait_until


def box(low, high, inward=False, without=()):
    """Triangles. `without` leaves faces out, as (axis, 0 for the low one or 1)."""
    corners = []
    for axis in range(3):
        for side in (0, 1):
            square = [(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)][:: 1 if bool(side) != inward else -1]
            if (axis, side) not in without:
                corners += [np.where(np.roll([side, u, v], axis), high, low) for u, v in square]
    return corners


def lathe(profile, sides=16):
    """Turns (radius, height) pairs about Y."""
    turns = np.linspace(0, 2 * np.pi, sides + 1)
    rings = [[(radius * np.sin(turn), y, radius * np.cos(turn)) for turn in turns] for radius, y in profile]
    steps = [(0, 0), (0, 1), (1, 1), (0, 0), (1, 1), (1, 0)]
    return [rings[i + up][j + on] for i in range(len(rings) - 1) for j in range(sides) for up, on in steps]


def turned(points, degrees, axis=1):
    """Right-handed, about X, Y or Z."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.array(points) @ np.roll([[1, 0, 0], [0, cos, sin], [0, -sin, cos]], (axis, axis), (0, 1))


def table(x, z, width=1.6, depth=1, height=0.75):
    feet = [(x + u, z + v) for u in (0, width - 0.08) for v in (0, depth - 0.08)]
    legs = [box([u, 0, v], [u + 0.08, height - 0.05, v + 0.08]) for u, v in feet]
    return sum(legs, box([x, height - 0.05, z], [x + width, height, z + depth]))


FURNITURE = box([1, 0, -2.5], [3, 0.8, -1.5]) + box([3.2, 0, -1], [3.9, 2, 0.5])
LOW, HIGH = [-4, 0, -3], [4, 3, 3]
WALLS = box(LOW, HIGH, inward=True)
ROOM = WALLS + FURNITURE
# A table 0.75 high with two stools, a counter and a cupboard, all in the half of the room toward -Z.
DINING = table(-0.8, -1.6) + table(-1.5, -1.3, 0.4, 0.4, 0.45) + table(1.1, -1.3, 0.4, 0.4, 0.45)
DINING += box([-2.8, 0, -2.95], [-0.5, 0.9, -2.35]) + box([1, 0, -2.95], [2, 2, -2.4])
CUBE = box([-0.5, 0, -0.5], [0.5, 1, 0.5])
VASE = [(0, 0), (0.6, 0), (1, 1), (0.5, 2.5), (0.6, 3), (0.55, 3), (0.45, 2.5), (0.9, 1), (0.55, 0.1), (0, 0.1)]


class Opening(Case):
    def model(self, corners, scale=1, double_sided=False, nodes=(), **top):
        attributes = {"POSITION": np.array(corners) * scale, "TEXCOORD_0": np.zeros((len(corners), 2))}
        file = gltf.model({"doubleSided": double_sided}, attributes, nodes=[{"mesh": 0}, *nodes], **top)
        return self.write("model.gltf", file)

    def first_view(self, model, *arguments):
        """The settings that it opens with, which an export carries."""
        self.warnings = self.headroom("export", model, "-o", "opened.glb", *arguments).stderr
        data = Path("opened.glb").read_bytes()
        return json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])["extras"]["headroom"]["scene"]

    def camera(self, model, *arguments):
        """Its position, its direction and its field of view."""
        camera = self.first_view(model, *arguments)["camera"]
        forward = np.subtract(camera["target"], camera["position"])
        return np.array(camera["position"]), forward / np.linalg.norm(forward), camera["fov"]

    def assertShowsTheTable(self, camera, floor=0):
        """From between the table's top and a standing eye, with upright verticals, and large enough to be the subject."""
        eye, forward, _ = camera
        self.assertTrue(1 < eye[1] - floor < 1.8, eye)
        self.assertEqual(forward[1], 0)
        top = in_picture(camera, [[x, floor + 0.75, z] for x in (-0.8, 0.8) for z in (-1.6, -0.6)])
        self.assertLess(np.abs(top).max(), 1)
        self.assertGreater(np.ptp(top[:, 0]) / 2, 0.18)

    def probe(self, model, x, y, *arguments):
        """These tests ask where things are and which lamps reach them, which takes no traced light."""
        return super().probe(model, x, y, "--set", "render.bounce=false", "--set", "render.reflections=false", *arguments)

    def shown(self, model, *arguments):
        """Which pixels are not background."""
        return self.render(model, "--view", "diffuse", "--set", "render.bounce=false", *arguments, size="96x54").max(-1) > 0


class Places(Opening):
    def assertLitFromInside(self, model, scale=1):
        self.assertGreater(self.shown(model).mean(), 0.65)
        pixel = self.probe(model, 32, 40)
        toward_the_middle = np.array([0, 1.5, 0]) - np.array(pixel["position"]) / scale
        self.assertGreater(np.dot(pixel["normal"], toward_the_middle), 0)
        self.assertGreater(np.mean(self.render(model, "--set", "calibration.ambient=0").max(-1) > 60), 0.35)

    @slow
    def test_a_sealed_room_in_any_unit(self):
        for scale in (1, 100, 1000):
            with self.subTest(scale):
                self.assertLitFromInside(self.model(ROOM, scale, double_sided=scale == 100), scale)

    def test_a_roofless_room(self):
        self.assertLitFromInside(self.model(box(LOW, HIGH, inward=True, without=[(1, 1)]) + FURNITURE))

    def test_a_furnished_room_whose_walls_face_outward(self):
        self.assertLitFromInside(self.model(box(LOW, HIGH) + FURNITURE, double_sided=True))

    def test_a_small_room_that_lacks_a_wall_is_seen_through_that_side(self):
        model = self.model(box([0, 0, 0], [550, 550, 550], inward=True, without=[(2, 0)]))
        self.assertClose(self.probe(model, 32, 32)["position"], [275, 275, 550], 15)

    @slow
    def test_a_room_on_a_huge_ground(self):
        self.assertLitFromInside(self.model(ROOM + box([-500, -1, -500], [500, -0.01, 500]), double_sided=True))

    def test_a_room_whose_lamp_is_outside(self):
        lamp = {"nodes": [gltf.lamp_node("moon", [0, 9, 0])], "extensions": gltf.lights(type="point", range=7)}
        self.assertLitFromInside(self.model(ROOM + box([-4, 3.1, -3], [4, 3.2, 3]), **lamp))

    def test_its_own_lamps_do_not_shine_through_its_walls(self):
        lamp = {"nodes": [gltf.lamp_node("day", [0, 30, 0])], "extensions": gltf.lights(type="point")}
        model = self.model(ROOM, **lamp)
        floor = ["--set", "camera={position: [-2, 1, 1], target: [-2, 0, 0]}"]
        for more, reaches in (((), False), (("--set", "objects.model.lamp_shadows=false"), True)):
            lamps = self.probe(model, 32, 32, *floor, *more)["lamps"]
            self.assertEqual(any(lamp["name"] == "day" and max(lamp["part"]) > 0 for lamp in lamps), reaches)


def in_picture(camera, points):
    """Where points lie in a 16:9 picture, from -1 to 1 across and up. Those behind the eye are at infinity."""
    eye, forward, fov = camera
    right = np.cross(forward, [0, 1, 0]) / np.hypot(forward[0], forward[2])
    x, y, depth = np.array([right, np.cross(right, forward), forward]) @ (np.array(points) - eye).T
    return np.where(depth > 0, [x * 9 / 16, y] / (depth * np.tan(np.radians(fov) / 2)), np.inf).T


class Composition(Opening):
    @slow
    def test_the_view_is_the_same_in_any_unit_and_however_the_room_is_turned(self):
        for scale, degrees in ((1, 0), (9, 0), (0.03, 33), (39.37, -110), (1000, 45)):
            with self.subTest(scale=scale, degrees=degrees):
                eye, forward, fov = self.camera(self.model(turned(WALLS + DINING, degrees), scale))
                self.assertShowsTheTable((turned(eye, -degrees) / scale, turned(forward, -degrees), fov))

    @slow
    def test_rooms_that_lack_walls_or_a_ceiling(self):
        for without in ([(1, 1)], [(2, 1)], [(2, 1), (0, 0)], [(2, 1), (1, 1)]):
            with self.subTest(without):
                eye, forward, fov = self.camera(self.model(box(LOW, HIGH, True, without) + DINING, 0.2))
                self.assertShowsTheTable((eye / 0.2, forward, fov))

    @slow
    def test_a_roofless_room_on_a_huge_ground(self):
        room = box(LOW, HIGH, True, [(1, 1)]) + DINING + box([-300, -1, -300], [400, -0.01, 400])
        self.assertShowsTheTable(self.camera(self.model(room, double_sided=True)))

    def test_the_furnished_storey_is_chosen(self):
        storeys = [np.add(WALLS + things, [0, 3.2 * i, 0]) for i, things in enumerate(([], DINING, []))]
        self.assertShowsTheTable(self.camera(self.model(np.vstack(storeys))), floor=3.2)

    def test_a_room_on_a_thick_foundation_is_preferred_to_its_yard(self):
        house = box(LOW, HIGH, True, [(2, 1)]) + DINING + box([-4, -2.5, -3], [4, -0.01, 15])
        yard = box([-4, 0, 3], [4, 2, 15], True, [(2, 0), (1, 0), (1, 1)])
        self.assertShowsTheTable(self.camera(self.model(house + yard, double_sided=True)))

    def test_the_eye_stays_low_in_a_hall(self):
        tables = sum((table(x, z, 2.5, 1.5) for x in (-7, -2, 3) for z in (-10, -5, 0, 5)), [])
        eye, _, _ = self.camera(self.model(box([-9, 0, -14], [9, 9, 14], inward=True) + tables, 0.1))
        self.assertTrue(1 < eye[1] / 0.1 < 2.5, eye)

    def test_a_railing_does_not_fill_the_foreground(self):
        posts = np.array([[x, 1.2, 1.5] for x in np.arange(-3.9, 0, 0.2)])
        railing = sum((box(post - [0.03, 1.2, 0.03], post + [0.03, 1.2, 0.03]) for post in posts), [])
        camera = self.camera(self.model(WALLS + DINING + railing))
        shown = posts[np.abs(in_picture(camera, posts)[:, 0]) < 1]
        self.assertTrue((np.linalg.norm(shown - camera[0], axis=1) > 2.5).all(), camera)

    def test_a_diorama_is_seen_whole_from_its_open_side(self):
        corner = box([-3, -0.2, -3], [3, 0, 3]) + box([-3, 0, -3.2], [3, 3, -3]) + box([-3.2, 0, -3], [-3, 3, 3]) + DINING
        for scale, degrees in ((1, 180), (0.05, 90), (70, -115)):
            with self.subTest(scale=scale, degrees=degrees):
                points = turned(corner, degrees)
                camera = self.camera(self.model(points, scale))
                self.assertGreater(turned(camera[0] / scale, -degrees)[[0, 2]].min(), 3)
                self.assertLess(np.abs(in_picture(camera, points * scale)).max(), 1)


class Exposure(Opening):
    def light_in_the_middle(self, walls, albedo):
        """The median, where 1 shows a surface in its own colour. In linear mode a pixel is light times albedo."""
        paint = {"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorFactor": [albedo] * 3 + [1]}}
        plain = ["--draft", "--mode", "linear", "--set", "render.reflections=false", "--set", "calibration.specular=0"]
        codes = self.render(self.model(walls + DINING, materials=[paint]), *plain, size="64x36")[9:27, 16:48, 1]
        return ((np.median(codes) / 255 + 0.055) / 1.055) ** 2.4 / albedo

    def test_a_patch_of_sun_does_not_leave_the_subject_in_the_dark(self):
        wall_with_a_door = box([-4, 0, 3], [1, 3, 3.1]) + box([3, 0, 3], [4, 3, 3.1])
        self.assertClose(self.light_in_the_middle(box(LOW, HIGH, True, [(2, 1)]) + wall_with_a_door, 0.4), 0.85, 0.3)

    @slow
    def test_a_dark_room_gets_more_light_than_a_white_one(self):
        dark, white = (self.light_in_the_middle(WALLS, albedo) for albedo in (0.1, 0.9))
        self.assertTrue(0.3 < white < 0.9 < dark, (white, dark))


class OnItsSide(Opening):
    def advised_rotation(self, model, *arguments):
        found = re.search(r"on its side.*--stand-up.*`rotation: (.*)`", self.headroom("check", model, *arguments).stderr)
        return found and json.loads(found[1])

    def test_the_advised_rotation_stands_it_up(self):
        roofless = box(LOW, HIGH, True, [(1, 1)]) + DINING
        cases = ((WALLS + DINING, 9, 0, 90, 0), (roofless, 0.1, 2, -90, 25), (ROOM, 100, 0, -90, 0))
        for room, scale, axis, degrees, bearing in cases:
            with self.subTest(scale):
                *lying, up = turned(turned([*room, [0, 1, 0]], degrees, axis), bearing)
                for about, angle in enumerate(self.advised_rotation(self.model(lying, scale))):
                    up = turned(up, angle, about)
                self.assertClose(up, [0, 1, 0], 0.001)

    @slow
    def test_upright_rooms_and_objects_get_no_warning(self):
        shelves = sum((box([-1.5, y, -2], [-1.1, y + 0.05, 2]) for y in np.arange(0.3, 3.8, 0.4)), [])
        models = {
            "room": WALLS + DINING,
            "corridor": box([-0.8, 0, -6], [0.8, 3, 6], True) + box([0.4, 0, -3], [0.8, 2, -2]),
            "library": box([-1.5, 0, -2.5], [1.5, 4, 2.5], True) + shelves,
            "tower": box([-3, 0, -3], [3, 12, 3], True) + DINING,
            "table on its side": turned(table(0, 0), 90, 0),
            "vase on its side": turned(lathe(VASE), 90, 0),
        }
        for name, corners in models.items():
            with self.subTest(name):
                self.assertIsNone(self.advised_rotation(self.model(corners)))

    def test_standing_it_up_chooses_the_view_and_the_light_anew(self):
        bulb = {"extensions": gltf.lights(type="point", intensity=500)}
        lying = self.model(turned(WALLS + DINING, 90, 0), nodes=[gltf.lamp_node("bulb", [0, 0, 2.5])], **bulb)
        self.assertShowsTheTable(self.camera(lying, "--stand-up"))
        self.assertNotIn("on its side", self.warnings)
        above = "camera={position: [0, 2, -1], target: [0, 0, -1.1]}"
        self.assertTrue(0.3 < max(self.probe(lying, 32, 32, "--stand-up", "--set", above)["light"]) < 3)

    def test_a_rotation_of_the_users_own_ends_the_warning(self):
        lying = self.model(turned(WALLS + DINING, 90, 0))
        self.assertIsNone(self.advised_rotation(lying, "--set", "objects.model.rotation=[-90, 0, 0]"))

    @slow
    def test_one_click_in_the_window_stands_it_up_and_one_undo_lays_it_down(self):
        with Window([HEADROOM, self.model(turned(WALLS + DINING, 90, 0))]) as window:
            window.click(510, 54)
            wait_until(lambda: window.title().startswith("*"), "it is edited")
            window.do("key", "ctrl+s")
            wait_until(Path("model.yaml").exists, "it is saved")
            self.assertEqual(yaml.safe_load(Path("model.yaml").read_text())["objects"][0]["rotation"], [-90, 0, 0])
            self.assertShowsTheTable(self.camera("model.yaml"))
            window.do("key", "ctrl+z", "ctrl+s")
            wait_until(lambda: "rotation" not in Path("model.yaml").read_text(), "it is undone")


class Things(Opening):
    def assertFramed(self, shown):
        rows, columns = np.nonzero(shown)
        self.assertFalse(shown[[0, -1]].any() or shown[:, [0, -1]].any())
        self.assertGreater(max(np.ptp(rows) / 54, np.ptp(columns) / 96), 0.7)

    def test_hollow_things_are_no_places(self):
        car = box([-2, 0.3, -0.9], [2, 0.9, 0.9]) + box([-1, 0.9, -0.8], [1, 1.5, 0.8], without=[(1, 0)])
        car += box([-1.6, 0, -0.95], [-1, 0.6, 0.95]) + box([1, 0, -0.95], [1.6, 0.6, 0.95])
        things = {"box": (box(LOW, HIGH), 1), "vase": (lathe(VASE), 100), "car": (car, 100)}
        for name, (corners, scale) in things.items():
            with self.subTest(name):
                self.assertFramed(self.shown(self.model(corners, scale, double_sided=True)))

    def test_a_huge_ground_is_not_the_subject(self):
        model = self.model(CUBE + box([-300, -1, -300], [500, 0, 500]))
        for y in (16, 32, 48):
            self.assertLess(np.abs(self.probe(model, 32, y)["position"]).max(), 1.001)

    def test_a_moving_thing_plays_its_clip_and_stays_in_view(self):
        keys = {"_TIMES": [[0, 2]], "_PLACES": [[0, 0, 0], [3, 0, 0]]}
        file = gltf.model(attributes={"POSITION": CUBE, "TEXCOORD_0": np.zeros((len(CUBE), 2))} | keys)
        file["meshes"][0]["primitives"][0]["attributes"] = {"POSITION": 0}
        file["accessors"][2] |= {"type": "SCALAR", "count": 2, "min": [0], "max": [2]}
        channel = {"sampler": 0, "target": {"node": 0, "path": "translation"}}
        file["animations"] = [{"samplers": [{"input": 2, "output": 3}], "channels": [channel]}]
        first, last = (self.shown(self.write("moving.gltf", file), "--time", time) for time in (0, 1.99))
        self.assertFalse((first & last).any())
        self.assertFramed(first | last)


class Cameras(Opening):
    def test_the_first_camera_that_shows_something_is_taken(self):
        lenses = [{"type": "perspective", "perspective": {"yfov": fov, "znear": 0.1}} for fov in (1, 0.1)]
        nodes = [
            {"name": "sky", "camera": 0, "translation": [0, 1, -20]},
            {"name": "wall", "camera": 0, "translation": [0, 1.5, -2.8]},
            {"name": "tiny", "camera": 1, "translation": [1, 0.8, 2]},
            {"name": "good", "camera": 0, "translation": [0.5, 1.2, 2.5]},
        ]
        model = self.model(ROOM, nodes=nodes, cameras=lenses)
        self.assertClose(self.probe(model, 32, 32)["position"], [0.5, 1.2, -3], 0.1)


class Advice(Opening):
    def scene(self, candelas, keys="", more=""):
        bulb = {"nodes": [gltf.lamp_node("bulb", [0, 2, 0])], "extensions": gltf.lights(type="point", intensity=candelas)}
        return self.write("scene.yaml", f"objects: [{{model: {self.model(ROOM, **bulb)}{keys}}}]\n{more}")

    def test_the_advised_scale_gives_light_near_1(self):
        for candelas in (5000, 0.001):
            said = self.headroom("check", self.scene(candelas), "--set", "objects.0.position=[0, 0, 0]").stderr
            (scale,) = re.findall(r"light_scale: ([-+.e\d]+)", said)
            under_the_bulb, on_a_wall = (float(scale) * candelas * 1.5 / metres**2 for metres in (2, 4))
            self.assertTrue(on_a_wall < 1 < under_the_bulb, said)

    def test_lights_that_suit_get_no_warning(self):
        for candelas, keys, more in ((4, "", ""), (5000, ", light_scale: 0.001", ""), (5000, "", "calibration: {exposure: -10}")):
            self.assertEqual(self.headroom("check", self.scene(candelas, keys, more)).stderr, "")


if __name__ == "__main__":
    unittest.main()
