#include "gpu/program.h"

#include "gpu/shader_source.h"
#include "gpu/uniform_varyings.h"

#include <stdio.h>
#include <string.h>

static Text source_of(const char *file, const Features *features) {
    static const char *const NAMES[] = {
#define FEATURE(name) #name,
#include "interop/features.h"
#undef FEATURE
    };
    Text source = {0};
    text_add(&source, "#version 330 core\n#define UNFORWARDED\n");
    for (int i = 0; i < FEATURE_COUNT; i++)
        if (features->on[i])
            text_printf(&source, "#define %s true\n", NAMES[i]);
        else
            text_printf(&source, "const bool %s = false;\n", NAMES[i]);
    char includes[128];
    snprintf(includes, sizeof includes, "#include \"interop/layouts.h\"\n#include \"%s\"\n", file);
    shader_expand(&source, includes);
    return source;
}

// Takes over the source.
static void attach_shader(Gpu *gpu, GLuint program, GLenum stage, const char *file, Text source) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, (const GLchar *const[]){source.items}, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[800] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        gpu_note_problem(gpu, "the OpenGL driver refused the shader %s: %s", file, log);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
    array_free(&source);
}

static bool is_sampler(GLenum type) {
    return type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_ARRAY || type == GL_SAMPLER_2D_ARRAY_SHADOW ||
           type == GL_SAMPLER_BUFFER || type == GL_UNSIGNED_INT_SAMPLER_2D || type == GL_UNSIGNED_INT_SAMPLER_BUFFER;
}

// The last unit is kept for making textures.
static void give_samplers_units(Gpu *gpu, Program *program, const char *file) {
    GLint uniforms = 0;
    GLint unit = 0;
    glGetProgramiv(program->name, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLuint i = 0; i < (GLuint)uniforms; i++) {
        char name[64];
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(program->name, i, sizeof name, NULL, &size, &type, name);
        if (!is_sampler(type)) continue;
        if (unit == TEXTURE_UNITS - 1) {
            gpu_note_problem(gpu, "the shader %s reads more textures than the limit of %d", file, unit);
            break;
        }
        program->samplers[unit] = glGetUniformLocation(program->name, name);
        glUniform1i(program->samplers[unit], unit);
        unit++;
    }
    while (unit < TEXTURE_UNITS) program->samplers[unit++] = -1;
}

static Program link_program(Gpu *gpu, const char *vertex_file, const char *fragment_file, const Features *features) {
    Program program = {.name = glCreateProgram()};
    const bool is_screen = !strcmp(vertex_file, "common/screen.vert");
    Text vertex = source_of(vertex_file, is_screen ? &(Features){0} : features);
    Text fragment = source_of(fragment_file, features);
    write_forward_uniforms(&vertex, &fragment, gpu->is_software);
    attach_shader(gpu, program.name, GL_VERTEX_SHADER, vertex_file, vertex);
    attach_shader(gpu, program.name, GL_FRAGMENT_SHADER, fragment_file, fragment);
    glLinkProgram(program.name);
    GLint linked = 0;
    glGetProgramiv(program.name, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[800] = "";
        glGetProgramInfoLog(program.name, sizeof log, NULL, log);
        gpu_note_problem(gpu, "the OpenGL driver could not link %s: %s", fragment_file, log);
    }
    gpu_label(GL_PROGRAM, program.name, fragment_file);
    glUseProgram(program.name);
    give_samplers_units(gpu, &program, fragment_file);
    return program;
}

void use_program(Gpu *gpu, const char *vertex_file, const char *fragment_file, Features features) {
    const uint64_t key = HASH(hash_string(hash_string(0, vertex_file), fragment_file), features.on);
    size_t at = gpu->programs.count;
    if (!index_find(&gpu->program_by_key, key, &at)) {
        array_push(&gpu->programs, link_program(gpu, vertex_file, fragment_file, &features));
        index_put(&gpu->program_by_key, key, at);
    }
    gpu->program = gpu->programs.items[at];
    glUseProgram(gpu->program.name);
}

static GLint locate(const Gpu *gpu, const char *name) { return glGetUniformLocation(gpu->program.name, name); }

void set_int(const Gpu *gpu, const char *name, int value) { glUniform1i(locate(gpu, name), value); }
void set_uint(const Gpu *gpu, const char *name, uint32_t value) { glUniform1ui(locate(gpu, name), value); }
void set_ivec2(const Gpu *gpu, const char *name, int x, int y) { glUniform2i(locate(gpu, name), x, y); }
void set_float(const Gpu *gpu, const char *name, float value) { glUniform1f(locate(gpu, name), value); }
void set_vec2(const Gpu *gpu, const char *name, float x, float y) { glUniform2f(locate(gpu, name), x, y); }
void set_vec3(const Gpu *gpu, const char *name, vec3s value) { glUniform3fv(locate(gpu, name), 1, value.raw); }

void set_vec4s(const Gpu *gpu, const char *name, const vec4s *values, int count) {
    glUniform4fv(locate(gpu, name), count, values->raw);
}

void set_mat4(const Gpu *gpu, const char *name, const mat4s *value) {
    glUniformMatrix4fv(locate(gpu, name), 1, GL_FALSE, &value->m00);
}

void set_sampled_texture(const Gpu *gpu, const char *name, const Texture *texture, GLuint sampler) {
    const GLint location = locate(gpu, name);
    for (GLuint unit = 0; location >= 0 && texture->name && unit < TEXTURE_UNITS; unit++) {
        if (gpu->program.samplers[unit] != location) continue;
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(texture->kind, texture->name);
        glBindSampler(unit, sampler);
    }
}

void set_texture(const Gpu *gpu, const char *name, const Texture *texture) {
    set_sampled_texture(gpu, name, texture, 0);
}
