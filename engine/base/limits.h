// Past one of these comes a refusal that names it. Below them, nothing is dropped.
#pragma once

enum {
    LIMIT_SCENE_MIB = 64,
    LIMIT_DEPTH = 32,
    LIMIT_KEY = 1000, // bytes, in quotes; YAML reads back no longer key
    LIMIT_LAMPS = 100000,
    LIMIT_OBJECTS = 1000000,   // and the length of any other list
    LIMIT_INSTANCES = 8000000, // the meshes of all objects, copies included
    LIMIT_PARTICLES = 4000000,
    LIMIT_PICTURE = 8192,
    LIMIT_TEXTURE = 16384,
    LIMIT_SECONDS = 1000000000
};
