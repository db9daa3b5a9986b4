// A binary glTF file while it is written: its JSON, its one buffer, and what is in them already.
#pragma once

#include "base/color.h"
#include "base/hash.h"
#include "base/report.h"

#include <jansson.h>

typedef struct {
    json_t *root;
    Text buffer;
    Index written; // from a hash of whatever was written to its index, so that it is written once
    Space space;   // the scene's working space
} Glb;

typedef enum { GLB_UINT16 = 5123, GLB_UINT32 = 5125, GLB_FLOAT = 5126 } GlbComponent;
typedef enum { GLB_NO_TARGET, GLB_VERTICES = 34962, GLB_INDICES = 34963 } GlbTarget;

typedef struct {
    const void *values;
    size_t count;
    size_t width; // 1 to 4, or 16
    GlbComponent component;
    GlbTarget target;
    bool normalized;
    bool bounded; // glTF wants the bounds of positions and of times
} GlbArray;

Glb glb_create(Space space);

// As glTF wants a colour: linear, and looking as it does in the working space.
vec3s glb_color(const Glb *glb, Color color);
// Appends the finished file to `out`.
bool glb_pack(Glb *glb, Text *out, Report *report);
void glb_free(Glb *glb);

// These make the member if it is missing, since glTF allows no empty list.
json_t *glb_member(json_t *owner, const char *key);
int glb_append(json_t *owner, const char *list, json_t *item); // takes over the item, and returns its index
json_t *glb_extension(Glb *glb, json_t *owner, const char *name);
json_t *glb_own_extras(json_t *owner); // its extras.headroom

json_t *glb_item(const Glb *glb, const char *list, int index);
json_t *glb_floats(const float *values, size_t count);
void glb_set_number(json_t *owner, const char *key, float value);
void glb_set_index(json_t *owner, const char *key, int index);
void glb_set_name(json_t *owner, const char *name); // NULL and "" leave it without

int glb_recall(const Glb *glb, uint64_t key);        // -1 if it has not been written
int glb_remember(Glb *glb, uint64_t key, int index); // returns the index

int glb_view(Glb *glb, const void *bytes, size_t size, GlbTarget target);
int glb_accessor(Glb *glb, GlbArray array); // equal arrays share one
