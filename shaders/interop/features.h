// Every switch that picks a variant of a shader. Software runs both sides of a branch, so what a scene does not use is
// best compiled out. A shader tests one with `if (NAME)`, or with `#ifdef NAME` around a declaration.
// This file is included once for each use of the list, with FEATURE defined.

// The material
FEATURE(DIFFUSE_MAP)
FEATURE(NORMAL_MAP)
FEATURE(REFLECTANCE_MAP)
FEATURE(ROUGH_METAL_MAP) // the reflectance map holds roughness and metal
FEATURE(EMISSIVE_MAP)
FEATURE(OCCLUSION_MAP)
FEATURE(TRANSMISSION_MAP)
FEATURE(SHEEN_MAP)
FEATURE(PREMULTIPLIED_DIFFUSE)
FEATURE(PREMULTIPLIED_EMISSIVE)
FEATURE(FOOTPRINTS) // maps are filtered anisotropically by hand
FEATURE(SHEEN)
FEATURE(CUTOUT)
FEATURE(FLAT) // the mesh has no curve on which a highlight could twinkle
FEATURE(VERTEX_COLORS)
FEATURE(TANGENTS)
FEATURE(GLASS_SURFACE) // of a clear glass volume

// The G-buffer
FEATURE(EMISSIVE)
FEATURE(METAL_OR_OCCLUSION)
FEATURE(CURVATURE)
FEATURE(BUMPS) // something in it has a normal map
FEATURE(SCREEN_OCCLUSION)

// Direct light
FEATURE(SUN)
FEATURE(SUN_SHADOWS)
FEATURE(SOFT_SUN)
FEATURE(PLAIN_LAMPS) // the lamp lists have such a run
FEATURE(SHAPED_LAMPS)
FEATURE(SHADOWED_LAMPS)
FEATURE(LAMP_SHADOWS) // there are shadow maps, for lamps that are not read from the lists
FEATURE(SOFT_LAMPS)
FEATURE(CUBES_ONLY)  // no lamp has a shadow frustum
FEATURE(SHADOW_MASK) // rays have found the shadows
FEATURE(TINTED_SUN)
FEATURE(LONG_LISTS)
FEATURE(STORED_LIGHT)
FEATURE(SCALED_LAMPS) // a stored share of the light is added, times a gain

// Ambient and traced light
FEATURE(SKY_LIGHT) // a panorama gives the ambient light
FEATURE(BOUNCE)
FEATURE(BOUNCE_ON_PANES) // each pixel must seek its place among the probes
FEATURE(BOUNCE_BY_TERM)
FEATURE(BOUNCE_GRADIENTS)
FEATURE(REFLECTIONS)
FEATURE(MIRROR_PLACES) // each pixel's place among their probes is stored

// The look and the background
FEATURE(NEUTRAL)
FEATURE(KNOBS) // keep_hue or linear_shade
FEATURE(GRADIENT)
FEATURE(PANORAMA)
FEATURE(MAPPED_BACKGROUND)

// Volumes
FEATURE(VOLUMES)
FEATURE(SHARED_SLAB) // there are more than OWN_SLABS
FEATURE(REFRACTION)
FEATURE(LIT_FOG)
FEATURE(LIT) // this fog, or some emitter, is lit
FEATURE(AIR_PROBES)
FEATURE(QUARTERS) // the fog's colour is needed partway along the ray too
FEATURE(OTHER_FOGS)

// Particles
FEATURE(CURVES)
FEATURE(TEXTURES)
FEATURE(SOFT)
FEATURE(IN_BLOCKS) // they are drawn into fewer pixels

// The output
FEATURE(IN_TILE)
FEATURE(BLOOM)
FEATURE(FOR_DISPLAY) // encoded and dithered
FEATURE(FOR_STORE)
FEATURE(DEPTH)
FEATURE(THICKNESS_LAYER)
FEATURE(LAMP_COUNT_LAYER)
FEATURE(LAMP_PARTS)
