/* Headroom: a deferred renderer whose lights never saturate. This header is the whole public API.
 *
 * Units        Metres, seconds, degrees. Right-handed, +Y up. Pixel (0, 0) is the top left one.
 * Structs      A struct that starts with `size` may grow. Zero it, set `size` to its sizeof and fill in what you
 *              need: zero always means the default. Enums may gain values at their end.
 * Errors       A call that can fail returns false, NULL or -1 and fills in `error`, which may be NULL. The library
 *              never prints and never exits. After HR_NO_MEMORY, close the handles that the call was given.
 * Threads      Use a handle on one thread at a time. Separate handles share nothing. For bounce light and
 *              reflections, a renderer runs worker threads, which end when their work does.
 * Processes    Models and images are decoded in a short-lived child, so that a damaged file cannot harm yours. It is
 *              the headroom-decoder program that comes with the library, or a fork() where that is missing.
 * OpenGL       Calls that take an HrRenderer need the OpenGL 3.3 context it was created in to be current. It may be
 *              core or compatibility. Its state does not matter to them, and they put back what they change, except:
 *              - They call glGetError, which clears errors that were pending.
 *              - End conditional rendering, display lists and queries first, or they take in our drawing too. Without
 *                ARB_transform_feedback2, end transform feedback as well.
 *              - What OpenGL cannot bind again is left unbound: an object that a sharing context has deleted, a
 *                program whose last link failed and, without ARB_separate_shader_objects, a deleted program.
 *              - Subroutine uniforms are reset, as by any glUseProgram.
 *              - Leave the imaging subset and vendors' extensions to rasterization switched off.
 *              - hr_draw writes to the draw buffer that its target has selected; select only one.
 */
#ifndef HEADROOM_H
#define HEADROOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define HR_API __attribute__((visibility("default")))
#else
#define HR_API
#endif

/* The library's version, such as "1.1.0". */
HR_API const char *hr_version(void);

/* ---- Errors ---------------------------------------------------------------------------------------------------- */

typedef enum HrStatus {
    HR_OK,
    HR_BAD_INPUT,    /* a file, setting path or value is wrong, or past a limit */
    HR_BAD_CALL,     /* an argument breaks a rule of this header */
    HR_WRITE_FAILED, /* the file on disk is as it was before */
    HR_NO_OPENGL,    /* no context is current, or it is too old, or the driver failed */
    HR_NO_MEMORY,
    HR_CANCELLED,     /* on_progress returned false */
    HR_TRACING_FAILED /* Embree failed, and not for want of memory; go on as after HR_NO_MEMORY */
} HrStatus;

typedef struct HrError {
    HrStatus status;
    char message[1020]; /* UTF-8; the first problem found */
} HrError;

/* ---- Scenes: opening and saving (no OpenGL needed) ------------------------------------------------------------- */

typedef struct HrScene HrScene;

typedef struct HrSceneOptions {
    size_t size;
    const char *path; /* a scene file, or a model to open on its own; NULL for `text` alone or an empty scene */
    const char *text; /* YAML to read in place of the file at `path` */
    /* Hears every problem while the scene opens, and warnings for as long as it stays open. */
    void (*on_message)(void *user, bool is_error, const char *message);
    /* Called several times a second during a long load or a long picture, with a `fraction` from 0 to 1. It may return
     * false to cancel, and must not draw. */
    bool (*on_progress)(void *user, const char *activity, float fraction);
    void *user;
} HrSceneOptions;

/* Reads a scene and every file it names. */
HR_API HrScene *hr_scene_open(const HrSceneOptions *options, HrError *error);
HR_API void hr_scene_close(HrScene *scene);

/* Writes the scene, all or nothing, changing only the text of what was edited. A NULL `path` means its own file;
 * any other becomes its file. Meshes and images from memory go into a folder beside it. */
HR_API bool hr_scene_save(HrScene *scene, const char *path, HrError *error);

/* The text that saving to `path` would write, with nothing written or changed. NULL means the scene's own folder. It
 * stays valid until the next call on this scene. */
HR_API const char *hr_scene_text(HrScene *scene, const char *path, HrError *error);

typedef struct HrSceneInfo {
    size_t size;
    const char *path;  /* the scene's own file; NULL for a model or a scene from memory until it is saved */
    uint64_t revision; /* differs after every change */
    float min[3];      /* the box around all objects, volumes and emitters, posed as they were last drawn */
    float max[3];
    bool modified; /* has edits that are not saved */
    bool animated; /* looks different at different times */
    bool can_undo;
    bool can_redo;
    /* If a model that was opened alone is a room that lies on its side, the `rotation` that stands it up; else zeros.
     */
    float upright[3];
} HrSceneInfo;

HR_API bool hr_scene_info(HrScene *scene, HrSceneInfo *info, HrError *error);

/* Gives the model that `upright` rotation, if there is one, and chooses its first view and its light anew. That
 * replaces `camera`, `sun`, `calibration.ambient`, the lamps of the group "rig", and a background without an image. */
HR_API bool hr_scene_stand_up(HrScene *scene, HrError *error);

/* Looks for changes on disk since the last look. Changed models and images are loaded again and edits are kept; if
 * one is broken the call fails and the old one stays. A changed scene file only sets `*file_changed`. */
HR_API bool hr_scene_refresh(HrScene *scene, bool *file_changed, HrError *error);

/* ---- Scenes: settings by path, such as "calibration.lamp" or "lamps.porch.intensity" --------------------------- */

/* A name in a path may hold any text. In double quotes, with a backslash before each quote and backslash of its own, it
 * is never taken for an index or for several parts: cameras."shot 2.fov".fov. */

/* Each of these either takes effect whole or leaves the scene as it was. A NULL `yaml` removes a list item, or puts a
 * setting back to its default. `text` is taken as it stands, with no need for quoting. A model's lamp cannot be
 * removed, only put back to what the model says; set its `enabled` instead. */
HR_API bool hr_scene_set(HrScene *scene, const char *path, const char *yaml, HrError *error);
HR_API bool hr_scene_set_text(HrScene *scene, const char *path, const char *text, HrError *error);
HR_API bool hr_scene_set_numbers(HrScene *scene, const char *path, const float *numbers, int count, HrError *error);

/* Adds an item, such as "{position: [0, 2, 0]}", to a list, such as "lamps". Returns its index. */
HR_API int hr_scene_add(HrScene *scene, const char *list, const char *yaml, HrError *error);

/* Adds a copy of an item, such as "lamps.3", with the keys that it has and the next free name. The looks treat a lamp's
 * copy as they treat the lamp. Returns its index. */
HR_API int hr_scene_duplicate(HrScene *scene, const char *item, HrError *error);

/* The value in effect: a name, choice or file as plain text, anything else as JSON, "" for an unset one that has no
 * default. It stays valid until the next call on this scene. */
HR_API const char *hr_scene_get(HrScene *scene, const char *path, HrError *error);

/* Copies up to `capacity` numbers and returns how many the value has. A flag is 0 or 1, a choice its index, a colour
 * three numbers in the working space, and an unset value that has no default has none. */
HR_API int hr_scene_get_numbers(HrScene *scene, const char *path, float *numbers, int capacity, HrError *error);

/* How many items a list such as "lamps" or "cameras" has, and what one is called ("" if it has no name). The lamps and
 * cameras of models come last. A name stays valid until the scene changes. */
HR_API int hr_scene_count(HrScene *scene, const char *list, HrError *error);
HR_API const char *hr_scene_name(HrScene *scene, const char *list, int index, HrError *error);

/* Starts an undo step that holds every edit up to the next call. A scene keeps no history before the first call. */
HR_API void hr_scene_begin_step(HrScene *scene);
HR_API bool hr_scene_undo(HrScene *scene, HrError *error);
HR_API bool hr_scene_redo(HrScene *scene, HrError *error);

/* Takes back the present step's edits, if it has any, as if they had never been made: what could be redone before them
 * can be redone again. This is for a drag that is given up. */
HR_API bool hr_scene_cancel_step(HrScene *scene, HrError *error);

/* One row of the table of settings, for building editors and reference pages. */
typedef struct HrSetting {
    size_t size;
    char path[64];              /* "*" stands for an item: "lamps.*.range" */
    char fallback[64];          /* the default as JSON; "" if there is none */
    const char *type;           /* "number", "color", "list" and so on: see docs/settings.md */
    const char *help;           /* one sentence */
    const char *const *choices; /* ends with NULL; NULL unless the type is "choice" */
    const char *shorthand;      /* for a group: the key that a lone value stands for, or NULL */
    double min;                 /* the range of each number in the value */
    double max;
} HrSetting;

/* Describes the setting at `index`, counting from 0. Returns false past the last one. */
HR_API bool hr_setting(int index, HrSetting *setting);

/* ---- Scenes: what is where ------------------------------------------------------------------------------------- */

typedef struct HrPick {
    size_t size;
    bool hit;
    char item[32];        /* "objects.3", or "volumes.0" for glass whose `ior` is above 1 */
    const char *material; /* its key under the object's `materials`; valid until the next call on this scene */
    float position[3];
    float normal[3]; /* of the face, on the ray's side */
    float distance;
} HrPick;

/* The nearest surface that a camera would see along a ray. The first call after an object has changed takes longer. */
HR_API bool hr_scene_pick(HrScene *scene, double time, const float origin[3], const float direction[3], HrPick *pick,
                          HrError *error);

/* The box around an object, a volume, an emitter or a lamp, such as "objects.chair". A lamp's is a point. */
HR_API bool hr_scene_bounds(HrScene *scene, const char *item, double time, float min[3], float max[3], HrError *error);

/* ---- Scenes: content from memory ------------------------------------------------------------------------------- */

typedef struct HrMesh {
    size_t size;
    const float *positions;  /* x, y, z for each vertex */
    const float *normals;    /* x, y, z for each vertex; NULL averages the faces around each */
    const float *uvs;        /* u, v for each vertex, (0, 0) at an image's top left; may be NULL */
    const uint32_t *indices; /* three for each triangle, counter-clockwise from outside */
    size_t vertex_count;
    size_t index_count;
} HrMesh;

/* These copy the data. `name` then serves wherever a model's or an image's path would, and replaces an earlier one.
 * `rgba` is sRGB, top row first. */
HR_API bool hr_scene_add_mesh(HrScene *scene, const char *name, const HrMesh *mesh, HrError *error);
HR_API bool hr_scene_add_image(HrScene *scene, const char *name, int width, int height, const uint8_t *rgba,
                               HrError *error);

/* Gives birth to `count` particles at `position` and `time`, which look and move as those of `emitter`, a path such as
 * "emitters.sparks". They are not saved. */
HR_API bool hr_scene_emit(HrScene *scene, const char *emitter, const float position[3], int count, double time,
                          HrError *error);

/* ---- Frames ---------------------------------------------------------------------------------------------------- */

typedef struct HrCamera {
    size_t size;
    float position[3];
    float target[3];
    float up[3]; /* default +Y */
    float fov;   /* vertical; default 60 */
} HrCamera;

/* Where the named camera is at `time`, for a picture `aspect` times as wide as high. NULL names the scene's `camera`,
 * and "" one that frames the whole scene. */
HR_API bool hr_scene_camera(HrScene *scene, const char *name, double time, float aspect, HrCamera *camera,
                            HrError *error);

typedef enum HrView {
    HR_VIEW_FINAL,
    HR_VIEW_DIFFUSE,
    HR_VIEW_NORMALS,
    HR_VIEW_REFLECTANCE,
    HR_VIEW_DEPTH,
    HR_VIEW_LAMP, /* this and the next three: one term alone, tone-mapped */
    HR_VIEW_AMBIENT,
    HR_VIEW_SUN,
    HR_VIEW_SPECULAR,
    HR_VIEW_CLIPPING,
    HR_VIEW_FALSE_COLOR,
    HR_VIEW_LAMP_COUNT,
    HR_VIEW_THICKNESS,
    HR_VIEW_THERMAL,
    HR_VIEW_BOUNCE /* what render.bounce adds, alone */
} HrView;

typedef enum HrTerm { HR_TERM_LAMP, HR_TERM_AMBIENT, HR_TERM_SUN, HR_TERM_SPECULAR, HR_TERM_EMISSIVE } HrTerm;

typedef enum HrFrameFlag {
    HR_FRAME_DIFFERENCE = 1,  /* with `compare`: show how the two looks differ, not a wipe */
    HR_FRAME_FRESH = 2,       /* work as if the camera and every unshadowed lamp had moved */
    HR_FRAME_BRUTE_FORCE = 4, /* take no shortcut: every lamp and volume at every pixel, and near smoke at full size */
    HR_FRAME_TIMED = 8,       /* wait for each pass, to fill in HrStats.passes */
    HR_FRAME_MUTE_SUN = 16,   /* leave out the sun, and its glare too */
    HR_FRAME_DRAFT = 32,      /* never wait: show the traced light that is ready, which later drafts improve on */
    HR_FRAME_STILL = 64       /* take the time for sharp textures, as the calls that read pixels do without DRAFT.
                                 With DRAFT, also work toward the finished traced light, for a later frame to show */
} HrFrameFlag;

/* What to draw. Unless it is a draft, the picture depends on this and the scene alone, never on earlier frames. */
typedef struct HrFrame {
    size_t size;
    int width;              /* default 1280; at most 8192 */
    int height;             /* default 720 */
    double time;            /* for clips, particles, flicker, orbits and camera paths */
    const HrCamera *camera; /* default: the scene's */
    /* A look is YAML with `render` and `calibration` keys that stand in for the scene's in this frame, such as
     * "render: {mode: linear}". It may also be the name of one of the scene's `looks`, or have that name under the key
     * `look`. Right of `wipe` the picture shows the look `compare` instead. */
    const char *look;
    const char *compare;
    float wipe; /* -1 (the left edge) to 1; default: the middle */
    HrView view;
    float range;             /* the top of the scale in the depth, lamp count, thickness and thermal views */
    int samples;             /* supersampling, up to 1024; default 1 */
    const bool *muted_lamps; /* one for each item of "lamps" */
    unsigned muted_terms;    /* 1 << HrTerm for each term to leave out */
    unsigned flags;          /* HrFrameFlag bits */
    /* The index plus 1 of the lamp being edited. Its traced light is kept apart, so that its fader needs no rays. */
    int selected_lamp;
    const char *const *outlined; /* objects and volumes to draw a line around, such as "objects.3"; ends with NULL */
} HrFrame;

/* ---- Renderers ------------------------------------------------------------------------------------------------- */

typedef struct HrRenderer HrRenderer;

HR_API HrRenderer *hr_renderer_create(HrError *error);
HR_API void hr_renderer_destroy(HrRenderer *renderer);

/* Where a picture goes. The colours are ready for display: no further sRGB encoding is applied. */
typedef struct HrTarget {
    size_t size;
    unsigned framebuffer; /* an OpenGL name; 0 is the window */
    int x;                /* the rectangle to fill, as for glViewport; default: the frame's size */
    int y;
    int width;
    int height;
    float near_plane; /* above 0: also write depth, as a standard perspective projection with these planes would */
    float far_plane;
} HrTarget;

/* Draws a frame, redoing only what changed since the last one. `target` may be NULL. */
HR_API bool hr_draw(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const HrTarget *target, HrError *error);

/* Returns 1 if drawing the last frame again would not improve it. While worker threads trace that frame's light, it
 * returns how far they had come when it was drawn, from 0 up to 1. */
HR_API float hr_progress(const HrRenderer *renderer);

/* Those of the calls below that take a frame draw it first, and add HR_FRAME_STILL unless it is a draft. That costs
 * nothing if the same frame was the last one drawn. */

/* Writes a .png, .jpg or .exr file, all or nothing. */
HR_API bool hr_save_picture(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, const char *path,
                            HrError *error);

/* Fills `rgb` with three bytes for each pixel, top row first. */
HR_API bool hr_read_pixels(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, uint8_t *rgb, HrError *error);

typedef struct HrLampPart {
    int index;         /* in "lamps" */
    float lamp[3];     /* its part of the lamp term */
    float specular[3]; /* its part of the specular term */
} HrLampPart;

typedef struct HrProbe {
    size_t size;
    uint8_t color[3];  /* the pixel's codes */
    bool hit;          /* false for the background; the rest, but for `thickness`, is about the opaque surface */
    float terms[5][3]; /* by HrTerm; they add up to what the tone map is given */
    float light[3];    /* the calibrated light that falls on the surface: 1 shows its authored colour */
    float diffuse[3];
    float position[3];
    float normal[3];
    float thickness; /* of the volumes along the view ray; in the thermal view, of the objects */
    int lamp_count;
    const HrLampPart *lamps; /* strongest first; valid until the next call on this renderer */
} HrProbe;

HR_API bool hr_probe(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, int x, int y, HrProbe *probe,
                     HrError *error);

typedef struct HrPassTime {
    const char *name;
    float milliseconds;
} HrPassTime;

typedef struct HrStats {
    size_t size;
    uint32_t histogram[3][256]; /* pixels at each code of red, green and blue, in the picture as shown */
    double clipped;             /* the share of its pixels with a channel at 255 */
    double side_clipped[2];     /* the same for the whole frame in `look` and in `compare` */
    size_t triangles;           /* drawn into the G-buffer */
    size_t particles;
    int pass_count;
    const HrPassTime *passes; /* the passes that the last frame needed; valid until the next call on this renderer */
} HrStats;

HR_API bool hr_stats(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrStats *stats, HrError *error);

/* The largest value that the tone map is given anywhere in the frame. Linear mode clips above 1. */
HR_API bool hr_peak(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, float *peak, HrError *error);

/* The response curve: what a surface of colour `diffuse` shows, 0 to 1 on the display, under each of `count` amounts
 * of white light, as in HrProbe.light. `look` is as in HrFrame. `shown` takes three numbers for each amount. */
HR_API bool hr_response(HrScene *scene, const char *look, const float diffuse[3], const float *light, int count,
                        float *shown, HrError *error);

typedef struct HrFit {
    size_t size;
    const char *image;  /* in: the picture to match; its size replaces the frame's */
    bool groups;        /* in: hold calibration.lamp and fit the group gains */
    float error_before; /* out: root mean square difference, in code values */
    float error_after;
    int undetermined_count;
    const char *const *undetermined; /* out: paths left alone; valid until the next call on this renderer */
} HrFit;

/* Sets the scene's calibration constants to those that bring the frame closest to a picture of the same view. */
HR_API bool hr_calibrate(HrRenderer *renderer, HrScene *scene, const HrFrame *frame, HrFit *fit, HrError *error);

/* ---- Export (no OpenGL needed) --------------------------------------------------------------------------------- */

/* Writes the scene for another program, all or nothing: as glTF if `path` ends in .glb, or as a three.js page, with its
 * .glb and headroom.js beside it, if it ends in .html. `look` names one of the scene's looks, or is NULL. What the
 * other program will lose goes to on_message, as warnings. */
HR_API bool hr_scene_export(HrScene *scene, const char *path, const char *look, HrError *error);

#ifdef __cplusplus
}
#endif

#endif
