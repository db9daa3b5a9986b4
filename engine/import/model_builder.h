// A model while it is being read, whatever its format. It lives in the child process, where nothing is freed: the
// process ends as soon as the model is sent.
#pragma once

#include "base/hash.h"
#include "content/model.h"
#include "import/channel.h"

typedef struct {
    Channel *channel;
    const char *path;
    Strings folders; // of the files read so far; textures are sought from these
    Index files_seen;
    size_t points_and_lines; // left out
    size_t broken_triangles;
    Model model;
} ModelBuilder;

bool builder_is_format(const ModelBuilder *builder, const char *extension);
void builder_note_file(ModelBuilder *builder, const char *path); // has it watched for changes
void builder_add_part(ModelBuilder *builder, const Part *part);

// Counts the triangle as broken instead if a corner is missing or infinite.
void builder_add_triangle(ModelBuilder *builder, Mesh *mesh, const uint32_t corners[3]);

// Warns of what was left out, and gives up if nothing is left. A rig has only lights or cameras.
void builder_check_geometry(const ModelBuilder *builder, bool may_be_a_rig);

// A name that a scene file can use as a key.
void import_name(char name[NAME_SIZE], const char *given, const char *fallback);
bool is_usable_transform(const mat4s *transform);
void factors_from_roughness(MaterialFactors *factors, float roughness, float metal);
