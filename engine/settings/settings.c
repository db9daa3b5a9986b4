#include "settings/settings.h"

#include "base/limits.h"
#include "settings/rules.h"

#include <float.h>

#define ROW(name, field, kind, text) \
    .key = (name), .offset = offsetof(ITEM, field), .type = SETTING_##kind, .help = text
#define RANGE(low, high) .min = (low), .max = (high)
#define DEFAULT(...) .fallback = {__VA_ARGS__}
#define OPTIONAL(flag) .has = offsetof(ITEM, flag)
#define CHOICES(...) .choices = ((const char *const[]){__VA_ARGS__, NULL})
#define ROWS(table) .rows = (table), .row_count = COUNT_OF(table), .size = sizeof(ITEM)

#define ANYWHERE RANGE(-1e9, 1e9)
#define NOT_NEGATIVE RANGE(0, 1e9)
#define ANY_BRIGHTNESS RANGE(0, (double)FLT_MAX)
#define ANY_TIME RANGE(-LIMIT_SECONDS, LIMIT_SECONDS)
#define WHITE DEFAULT(1, 1, 1), .is_srgb = true
#define BLACK DEFAULT(0, 0, 0), .is_srgb = true

// clang-format off
#define NAME_ROW {ROW("name", entry.name, TEXT, "A name to use in paths, in place of the index.")}
#define PLACEMENT_ROWS \
    {ROW("shape", placement.shape, CHOICE, "A shape that fills the unit cube around the origin."), \
     CHOICES("box", "sphere", "cylinder", "cone", "torus", "plane"), .effects = EFFECT_LINKS}, \
    {ROW("model", placement.model, FILE, "A model file, in place of a shape."), .effects = EFFECT_LINKS}, \
    {ROW("position", placement.position, VECTOR, "Where its origin is, in metres."), ANYWHERE}, \
    {ROW("rotation", placement.rotation, VECTOR, "Degrees about X, then Y, then Z."), ANYWHERE}, \
    {ROW("scale", placement.scale, SCALE, "Applied before the rotation. A negative scale mirrors."), \
     DEFAULT(1, 1, 1), ANYWHERE}

#define ITEM Waypoint
static const Setting WAYPOINT[] = {
    {ROW("time", time, PRECISE, "When the camera is here, in seconds."), ANY_TIME},
    {ROW("position", position, VECTOR, "Where the eye is; else as in the waypoint before."),
     OPTIONAL(has_position), ANYWHERE},
    {ROW("target", target, VECTOR, "The point it looks at; else as in the waypoint before."),
     OPTIONAL(has_target), ANYWHERE},
};
static const Section WAYPOINT_SECTION = {ROWS(WAYPOINT)};
#undef ITEM

#define ITEM Camera
static const Setting CAMERA[] = {
    {ROW("position", position, VECTOR, "Where the eye is. Without it, the camera frames the scene."),
     OPTIONAL(has_position), ANYWHERE},
    {ROW("target", target, VECTOR, "The point it looks at; else the middle of the scene."),
     OPTIONAL(has_target), ANYWHERE},
    {ROW("up", up, DIRECTION, "The direction that points up in the picture."), DEFAULT(0, 1, 0), ANYWHERE},
    {ROW("fov", fov, NUMBER, "The vertical field of view, in degrees."), DEFAULT(60), RANGE(0.01, 179)},
    {ROW("path", path, LIST, "Waypoints that the camera passes through smoothly."), .section = &WAYPOINT_SECTION},
    {ROW("use", use, TEXT, "A model's camera to look through, also as it moves, unless a position is given."),
     .effects = EFFECT_LINKS},
};
const Section CAMERA_SECTION = {ROWS(CAMERA), .finish = finish_camera};
#undef ITEM

#define ITEM RenderSettings
static const Setting RENDER[] = {
    {ROW("mode", mode, CHOICE, "How light becomes a colour on screen."),
     CHOICES("ephenation", "linear", "reinhard", "neutral")},
    {ROW("space", space, CHOICE, "Compute on decoded sRGB (linear), or on display values as older engines do."),
     CHOICES("linear", "display")},
    {ROW("antialias", antialias, FLAG, "Smooths jagged edges."), DEFAULT(true)},
    {ROW("occlusion", occlusion, FLAG, "Darkens the ambient term in corners and creases."), DEFAULT(true)},
    {ROW("bounce", bounce, FLAG, "Traces the light that bounces between surfaces, and the sky's shadows.")},
    {ROW("reflections", reflections, FLAG, "Traces what each surface mirrors.")},
    {ROW("tinted_shadows", tinted_shadows, FLAG, "Lets see-through surfaces and glass dim and tint traced light.")},
    {ROW("dither", dither, FLAG, "Hides banding with noise of at most one code value."), DEFAULT(true)},
    {ROW("bloom", bloom, NUMBER, "How strongly bright parts glow into their surroundings."), RANGE(0, 100)},
    {ROW("composite", composite, CHOICE, "How particles join the picture; else screen in ephenation mode, or add."),
     OPTIONAL(has_composite), CHOICES("screen", "add", "desaturate", "expanded")},
    {ROW("desaturate", desaturate, NUMBER, "How strongly overflow spills toward white in the desaturate composite."),
     DEFAULT(1), RANGE(0, 100)},
};
const Section RENDER_SECTION = {ROWS(RENDER)};
#undef ITEM

#define ITEM Group
static const Setting GROUP[] = {
    {ROW("", gain, NUMBER, "Multiplies every lamp in this group."), DEFAULT(1), NOT_NEGATIVE},
};
static const Section GROUP_SECTION = {ROWS(GROUP), .has_shorthand = true};
#undef ITEM

#define ITEM Calibration
static const Setting CALIBRATION[] = {
    {ROW("lamp", lamp, NUMBER, "Multiplies the light of all lamps."), DEFAULT(1.5F), NOT_NEGATIVE},
    {ROW("ambient", ambient, NUMBER, "Multiplies the ambient light."), DEFAULT(0.3F), NOT_NEGATIVE},
    {ROW("sun", sun, NUMBER, "Multiplies the sun's light."), DEFAULT(1.5F), NOT_NEGATIVE},
    {ROW("specular", specular, NUMBER, "Multiplies the glare of the sun and all lamps."), DEFAULT(1), NOT_NEGATIVE},
    {ROW("bounce", bounce, NUMBER, "Multiplies the light that has bounced, with render.bounce."),
     DEFAULT(1), NOT_NEGATIVE},
    {ROW("reflection", reflection, NUMBER, "Multiplies what surfaces mirror, with render.reflections."),
 DEFAULT(1), NOT_NEGATIVE},
    {ROW("exposure", exposure, NUMBER, "Doubles all light for each stop."), RANGE(-32, 32)},
    {ROW("ceiling", ceiling, NUMBER, "Holds colours below this before Y/(1-Y), so that white stays finite."),
     DEFAULT(0.95F), RANGE(0.001, 0.9999)},
    {ROW("keep_hue", keep_hue, NUMBER, "Stops orange from turning red in shade and yellow in strong light."),
     RANGE(0, 1)},
    {ROW("linear_shade", linear_shade, NUMBER, "Stops white from glowing in the dark."), RANGE(0, 1)},
    {ROW("groups", groups, MAP, "A gain for each group of lamps, by name."), .section = &GROUP_SECTION},
};
const Section CALIBRATION_SECTION = {ROWS(CALIBRATION)};
#undef ITEM

#define ITEM Background
static const Setting BACKGROUND[] = {
    {ROW("color", color, COLOR, "One colour all round, unless a gradient or an image is given."), BLACK, ANY_BRIGHTNESS},
    {ROW("zenith", zenith, COLOR, "A gradient's colour straight up; else the horizon's."),
     OPTIONAL(has_zenith), ANY_BRIGHTNESS},
    {ROW("horizon", horizon, COLOR, "A gradient's colour at the horizon; else the zenith's."),
     OPTIONAL(has_horizon), ANY_BRIGHTNESS},
    {ROW("ground", ground, COLOR, "A gradient's colour below the horizon; else the horizon's."),
     OPTIONAL(has_ground), ANY_BRIGHTNESS},
    {ROW("image", image, FILE, "An equirectangular panorama, with its middle toward -Z."), .effects = EFFECT_LINKS},
    {ROW("intensity", intensity, NUMBER, "Multiplies the colours or the panorama."), DEFAULT(1), ANY_BRIGHTNESS},
    {ROW("rotation", rotation, NUMBER, "Turns the panorama, in degrees about +Y."), ANYWHERE},
    {ROW("mapped", mapped, FLAG, "Treats it as light, which is exposed and tone-mapped, and blooms.")},
};
const Section BACKGROUND_SECTION = {ROWS(BACKGROUND), .has_shorthand = true, .finish = finish_background};
#undef ITEM

#define ITEM Ambient
static const Setting AMBIENT[] = {
    {ROW("color", color, COLOR, "The light from above."), WHITE, ANY_BRIGHTNESS},
    {ROW("ground", ground, COLOR, "The light from below; else the same as from above."),
     OPTIONAL(has_ground), ANY_BRIGHTNESS},
    {ROW("intensity", intensity, NUMBER, "Multiplies both colours."), DEFAULT(1), ANY_BRIGHTNESS},
    {ROW("image", image, FILE, "An equirectangular panorama that gives light, multiplied by the colours."),
     .effects = EFFECT_LINKS},
    {ROW("rotation", rotation, NUMBER, "Turns the panorama, in degrees about +Y."), ANYWHERE},
};
const Section AMBIENT_SECTION = {ROWS(AMBIENT)};
#undef ITEM

#define LIGHT_ROWS(shadows_by_default) \
    {ROW("color", color, COLOR, "The light's colour."), WHITE, ANY_BRIGHTNESS}, \
    {ROW("intensity", intensity, NUMBER, "Multiplies the colour."), DEFAULT(1), ANY_BRIGHTNESS}, \
    {ROW("specular", specular, NUMBER, "Multiplies this light's glare."), DEFAULT(1), NOT_NEGATIVE}, \
    {ROW("shadows", shadows, FLAG, "Objects block this light."), DEFAULT(shadows_by_default), \
     .effects = EFFECT_LINKS}, \
    {ROW("enabled", enabled, FLAG, "Switches the light on."), DEFAULT(true)}

#define ITEM Sun
static const Setting SUN[] = {
    {ROW("direction", direction, DIRECTION, "The way the light travels."), DEFAULT(-1, -2, -1), ANYWHERE},
    LIGHT_ROWS(true),
    {ROW("angle", angle, NUMBER, "Its disc's full width, in degrees, which softens its shadows."), RANGE(0, 90)},
};
const Section SUN_SECTION = {ROWS(SUN)};
#undef ITEM

#define ITEM Orbit
static const Setting ORBIT[] = {
    {ROW("radius", radius, NUMBER, "Of the level circle around the lamp's position, in metres."), NOT_NEGATIVE},
    {ROW("period", period, NUMBER, "Seconds for one turn; negative turns clockwise."), DEFAULT(10), ANY_TIME},
};
const Section ORBIT_SECTION = {ROWS(ORBIT), .finish = finish_orbit};
#undef ITEM

#define ITEM Lamp
static const Setting LAMP[] = {
    NAME_ROW,
    {ROW("group", group, TEXT, "Lamps in one group share a gain in calibration.groups.")},
    {ROW("position", position, VECTOR, "Where it is, in metres."), ANYWHERE},
    LIGHT_ROWS(false),
    {ROW("range", range, NUMBER, "The distance at which its light ends, in metres."), DEFAULT(10), RANGE(1e-6, 1e9)},
    {ROW("radius", radius, NUMBER, "Of the ball that shines, in metres, which softens its shadows."), RANGE(0, 1e6)},
    {ROW("falloff", falloff, CHOICE, "How its light weakens with distance."), CHOICES("linear", "inverse_square")},
    {ROW("direction", direction, DIRECTION, "Makes it a spot that shines this way; straight down if only cone is set."),
     OPTIONAL(has_direction), ANYWHERE},
    {ROW("cone", cone, PAIR, "A spot's inner and outer half angles, in degrees; [30, 45] if only direction is set."),
     OPTIONAL(has_cone), RANGE(0, 180)},
    {ROW("flicker", flicker, NUMBER, "How far its intensity wavers over time, as a share of itself."), RANGE(0, 1)},
    {ROW("orbit", orbit, GROUP, "Moves it in a circle."), .section = &ORBIT_SECTION},
};
const Section LAMP_SECTION = {ROWS(LAMP), .most_items = LIMIT_LAMPS, .finish = finish_lamp};
#undef ITEM

#define ITEM MaterialSettings
static const Setting MATERIAL[] = {
    {ROW("use", use, TEXT, "On an object: the named material to start from."), .effects = EFFECT_LINKS},
    {ROW("diffuse", factors.diffuse, COLOR, "The colour under light of exactly 1; white if there is a diffuse_map."),
     DEFAULT(176 / 255.0F, 176 / 255.0F, 176 / 255.0F), .is_srgb = true, RANGE(0, 1)},
    {ROW("reflectance", factors.reflectance, NUMBER, "How strong its glare is."), DEFAULT(0.2F), RANGE(0, 4)},
    {ROW("shininess", factors.shininess, NUMBER, "How tight its glare is."), DEFAULT(100), RANGE(0, 65535)},
    {ROW("metal", factors.metal, NUMBER, "Trades diffuse light for tinted glare and a mirrored ambient."), RANGE(0, 1)},
    {ROW("emissive", factors.emissive, COLOR, "The colour it gives off; white if there is an emissive_map."),
     BLACK, ANY_BRIGHTNESS},
    {ROW("emissive_intensity", factors.emissive_intensity, NUMBER, "Multiplies the emissive term."),
     DEFAULT(1), ANY_BRIGHTNESS},
    {ROW("opacity", factors.opacity, NUMBER, "Below 1 it is see-through, and the diffuse map's alpha counts."),
     DEFAULT(1), RANGE(0, 1)},
    {ROW("transmission", factors.transmission, NUMBER, "How much it is a thin pane that tints what lies behind."),
     RANGE(0, 1)},
    {ROW("cutout", cutout, NUMBER, "Cuts holes where the diffuse map's alpha is below this."),
     OPTIONAL(has_cutout), RANGE(0, 1)},
    {ROW("unlit", unlit, FLAG, "Shows its diffuse colour whatever the light.")},
    {ROW("double_sided", double_sided, FLAG, "Draws back faces too.")},
    {ROW("tiling", tiling, PAIR, "How often its maps repeat, across and down."), DEFAULT(1, 1), ANYWHERE},
    {ROW("diffuse_map", maps[MAP_DIFFUSE], FILE, "An sRGB image that multiplies diffuse."), .effects = EFFECT_LINKS},
    {ROW("normal_map", maps[MAP_NORMAL], FILE, "Tangent-space normals with green up, or a height map."),
     .effects = EFFECT_LINKS},
    {ROW("normal_map_kind", normal_map_kind, CHOICE, "What normal_map holds; auto tells from its pixels."),
     CHOICES("auto", "normals", "heights")},
    {ROW("reflectance_map", maps[MAP_REFLECTANCE], FILE, "A grey image that multiplies reflectance."),
     .effects = EFFECT_LINKS},
    {ROW("emissive_map", maps[MAP_EMISSIVE], FILE, "An sRGB image that multiplies emissive."), .effects = EFFECT_LINKS},
};
const Section MATERIAL_SECTION = {ROWS(MATERIAL), .has_shorthand = true, .is_overlay = true, .finish = finish_material};
static const Section NAMED_MATERIAL_SECTION = {
    .rows = MATERIAL, .row_count = COUNT_OF(MATERIAL), .size = sizeof(ITEM), .finish = finish_named_material};
#undef ITEM

#define ITEM Repeat
static const Setting REPEAT[] = {
    {ROW("count", count, COUNTS, "Copies along X, Y and Z."), DEFAULT(1, 1, 1), RANGE(1, 1e18)},
    {ROW("step", step, VECTOR, "From one copy to the next along X, Y and Z, in metres."), DEFAULT(1, 1, 1), ANYWHERE},
};
static const Section REPEAT_SECTION = {ROWS(REPEAT)};
#undef ITEM

#define ITEM Playback
static const Setting PLAYBACK[] = {
    {ROW("clip", clip, TEXT, "One of the model's clips, by name or index; else the first."), .effects = EFFECT_LINKS},
    {ROW("offset", offset, PRECISE, "Where the clip is at time 0, in seconds."), ANY_TIME},
    {ROW("speed", speed, PRECISE, "Seconds of the clip for each second; negative plays it backward."),
     DEFAULT(1), RANGE(-1e6, 1e6)},
    {ROW("loop", loop, FLAG, "Starts again at the end; else it holds its first and last pose."), DEFAULT(true)},
};
static const Section PLAYBACK_SECTION = {ROWS(PLAYBACK), .has_shorthand = true};
#undef ITEM

#define ITEM Object
static const Setting OBJECT[] = {
    NAME_ROW,
    PLACEMENT_ROWS,
    {ROW("material", material, GROUP, "A material's name, or its keys. On a model they override the model's own."),
     .section = &MATERIAL_SECTION},
    {ROW("materials", materials, MAP, "Changes to single materials of the model, by name, applied after `material`."),
     .section = &MATERIAL_SECTION},
    {ROW("animation", animation, GROUP, "Plays a clip of the model. Without it, the model stands at rest."),
     OPTIONAL(has_animation), .section = &PLAYBACK_SECTION, .effects = EFFECT_LINKS},
    {ROW("variant", variant, TEXT, "One of the model's material variants, by name or index."), .effects = EFFECT_LINKS},
    {ROW("repeat", repeat, GROUP, "Makes a grid of copies."), .section = &REPEAT_SECTION, .effects = EFFECT_LINKS},
    {ROW("shadows", shadows, FLAG, "It casts shadows. Turn this off for the bulb around a lamp."), DEFAULT(true)},
    {ROW("light_scale", light_scale, NUMBER, "Multiplies the intensity of the model's lights; 0 leaves them out."),
     DEFAULT(1), ANY_BRIGHTNESS, .effects = EFFECT_LINKS},
    {ROW("lamp_shadows", lamp_shadows, FLAG, "The model's lamps cast shadows, unless `lamps` says otherwise."),
     DEFAULT(false), .effects = EFFECT_LINKS},
    {ROW("lamps", lamps, MAP, "Changes to the model's lamps, by name. These values are final, and in world space."),
     .section = &LAMP_SECTION, .effects = EFFECT_LINKS},
};
static const Section OBJECT_SECTION = {ROWS(OBJECT), .finish = finish_object};
#undef ITEM

#define ITEM Volume
static const Setting VOLUME[] = {
    NAME_ROW,
    {ROW("kind", kind, CHOICE, "Fog fades toward its colour; glass filters by it."), CHOICES("fog", "glass")},
    PLACEMENT_ROWS,
    {ROW("color", color, COLOR, "Fog's own colour, or what a metre of glass lets through."), WHITE, RANGE(0, 1)},
    {ROW("density", density, NUMBER, "Its strength for each metre."), DEFAULT(1), NOT_NEGATIVE},
    {ROW("ior", ior, NUMBER, "Glass's index of refraction. Above 1 it bends light and has glare."),
     DEFAULT(1), RANGE(1, 10)},
    {ROW("lit", lit, FLAG, "Fog shows its colour under the light that reaches it: shafts, halos and cones.")},
};
static const Section VOLUME_SECTION = {ROWS(VOLUME), .finish = finish_volume};
#undef ITEM

#define ITEM Emitter
static const Setting EMITTER[] = {
    NAME_ROW,
    {ROW("position", position, VECTOR, "The middle of the ball in which particles are born."), ANYWHERE},
    {ROW("radius", radius, NUMBER, "That ball's radius, in metres."), NOT_NEGATIVE},
    {ROW("rate", rate, PRECISE, "Particles born each second."),
     OPTIONAL(has_rate), RANGE(0, 4e9), .effects = EFFECT_LINKS},
    {ROW("burst", burst, INTEGER, "Particles born at once, in place of a rate."),
     OPTIONAL(has_burst), RANGE(0, 2e9), .effects = EFFECT_LINKS},
    {ROW("start", start, PRECISE, "When it starts. Else a rate has run for ever, and a burst comes at 0."),
     OPTIONAL(has_start), ANY_TIME},
    {ROW("every", every, PRECISE, "Seconds from one burst to the next."),
     OPTIONAL(has_every), RANGE(0.001, LIMIT_SECONDS), .effects = EFFECT_LINKS},
    {ROW("lifetime", lifetime, INTERVAL, "Seconds that a particle lives."),
     DEFAULT(1, 1), RANGE(0.001, 1e7), .effects = EFFECT_LINKS},
    {ROW("velocity", velocity, VECTOR, "At birth, in metres a second."), ANYWHERE},
    {ROW("spread", spread, NUMBER, "The length of the longest random vector added to the velocity."), NOT_NEGATIVE},
    {ROW("acceleration", acceleration, VECTOR, "Gravity, lift or wind, in metres a second squared."), ANYWHERE},
    {ROW("drag", drag, NUMBER, "How quickly it slows: speed falls as exp(-drag * age)."), NOT_NEGATIVE},
    {ROW("size", size, CURVE, "A particle's diameter, in metres."), DEFAULT(0.1F, 0.1F, 0.1F), NOT_NEGATIVE},
    {ROW("shape", shape, CHOICE, "A glow fades from its centre to its rim; a disc is even."), CHOICES("glow", "disc")},
    {ROW("lamp", lamp, TEXT, "The name of a lamp that it rides on. `position` is then counted from the lamp.")},
{ROW("lamp_intensity", lamp_intensity, NUMBER, "It dims with its lamp, and is as written at this intensity."), DEFAULT(1), RANGE(1e-9, 1e9)},
{ROW("texture", texture, FILE, "In place of a shape: alpha is coverage, and colour tints the light."),
     .effects = EFFECT_LINKS},
    {ROW("color", color, COLOR_CURVE, "The light that it adds."), WHITE, ANY_BRIGHTNESS},
    {ROW("intensity", intensity, CURVE, "Multiplies the colour."), DEFAULT(1, 1, 1), ANY_BRIGHTNESS},
    {ROW("opacity", opacity, CURVE, "How much it blocks of what lies behind: 0 for fire, more for smoke."),
     RANGE(0, 1)},
    {ROW("lit", lit, FLAG, "A particle shows its colour under the light that reaches it, as smoke does.")},
    {ROW("soft", soft, NUMBER, "The distance over which it fades into a surface, in metres."), NOT_NEGATIVE},
    {ROW("seed", seed, INTEGER, "Picks another random pattern."), RANGE(INT32_MIN, INT32_MAX)},
};
static const Section EMITTER_SECTION = {ROWS(EMITTER), .finish = finish_emitter};
#undef ITEM

#define CHANGES(table, type) .rows = (table), .row_count = COUNT_OF(table), .size = sizeof(type), .is_overlay = true
static const Section RENDER_CHANGES = {CHANGES(RENDER, RenderSettings)};
static const Section CALIBRATION_CHANGES = {CHANGES(CALIBRATION, Calibration)};
static const Section BACKGROUND_CHANGES = {CHANGES(BACKGROUND, Background), .has_shorthand = true};
static const Section AMBIENT_CHANGES = {CHANGES(AMBIENT, Ambient)};
static const Section SUN_CHANGES = {CHANGES(SUN, Sun)};
static const Section LOOK_LAMP_CHANGES = {CHANGES(LAMP, Lamp), .finish = finish_lamp};

#define ITEM NamedLook
static const Setting LOOK[] = {
    {ROW("render", render, GROUP, "Any keys of render."), .section = &RENDER_CHANGES},
    {ROW("calibration", calibration, GROUP, "Any keys of calibration."), .section = &CALIBRATION_CHANGES},
    {ROW("background", background, GROUP, "Any keys of background."), .section = &BACKGROUND_CHANGES},
    {ROW("ambient", ambient, GROUP, "Any keys of ambient."), .section = &AMBIENT_CHANGES},
    {ROW("sun", sun, GROUP, "Any keys of sun."), .section = &SUN_CHANGES},
    {ROW("lamps", lamps, MAP, "Any keys of a lamp, by its name."), .section = &LOOK_LAMP_CHANGES, .keys_name_lamps = true},
};
static const Section LOOK_SECTION = {ROWS(LOOK), .is_overlay = true};
#undef ITEM

#define ITEM SceneData
static const Setting SCENE[] = {
    {ROW("version", version, INTEGER, "The version of the file format."), DEFAULT(1), RANGE(1, FORMAT_VERSION)},
    {ROW("camera", camera, GROUP, "The viewpoint that the scene opens with."), .section = &CAMERA_SECTION},
    {ROW("cameras", cameras, MAP, "More viewpoints, by name."), .section = &CAMERA_SECTION},
    {ROW("render", render, GROUP, "How the picture is made."), .section = &RENDER_SECTION},
    {ROW("calibration", calibration, GROUP, "One constant for each kind of light."), .section = &CALIBRATION_SECTION},
    {ROW("background", background, GROUP, "A colour, a gradient or a panorama, behind everything."),
     .section = &BACKGROUND_SECTION},
    {ROW("ambient", ambient, GROUP, "Light from all around."), .section = &AMBIENT_SECTION},
    {ROW("sun", sun, GROUP, "Parallel light. Without this key there is no sun, unless a model brings one."),
     .section = &SUN_SECTION},
    {ROW("lamps", lamps, LIST, "Point and spot lights."), .section = &LAMP_SECTION, .effects = EFFECT_LAMPS},
    {ROW("materials", materials, MAP, "Materials for objects to share, by name."),
     .section = &NAMED_MATERIAL_SECTION, .effects = EFFECT_WORLD},
    {ROW("objects", objects, LIST, "Shapes and models."), .section = &OBJECT_SECTION, .effects = EFFECT_WORLD},
    {ROW("volumes", volumes, LIST, "Fog and glass."), .section = &VOLUME_SECTION, .effects = EFFECT_WORLD},
    {ROW("emitters", emitters, LIST, "Sources of particles."), .section = &EMITTER_SECTION},
    {ROW("looks", looks, MAP, "Other lightings of the scene, by name. A look's keys stand in for the scene's."),
     .section = &LOOK_SECTION},
};
const Section SCENE_SECTION = {ROWS(SCENE), .admit = admit_version};
// clang-format on
