#include "import/assimp/files.h"

#include "import/locate.h"
#include "system/file.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    struct aiFile file;
    FILE *stream;
    size_t size;
} OpenFile;

static FILE *stream_of(struct aiFile *file) { return ((OpenFile *)file)->stream; }

static size_t on_read(struct aiFile *file, char *bytes, size_t size, size_t count) {
    return fread(bytes, size, count, stream_of(file));
}

static size_t on_tell(struct aiFile *file) { return (size_t)ftell(stream_of(file)); }

static size_t on_size(struct aiFile *file) { return ((OpenFile *)file)->size; }

static enum aiReturn on_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    const int whence = origin == aiOrigin_SET ? SEEK_SET : origin == aiOrigin_CUR ? SEEK_CUR : SEEK_END;
    return fseek(stream_of(file), (long)offset, whence) ? aiReturn_FAILURE : aiReturn_SUCCESS;
}

static FILE *open_nearby(Importer *importer, const char *written) {
    if (importer->replacement.count && !strcmp(written, importer->builder->path))
        return file_open_memory(importer->replacement.items, importer->replacement.count);
    char *path = locate_file(".", written);
    if (!path) path = locate_nearby(&importer->builder->folders, written);
    if (!path) return NULL;
    builder_note_file(importer->builder, path);
    char *folder = path_folder(path);
    if (strcmp(folder, *array_last(&importer->builder->folders)) != 0) array_push(&importer->builder->folders, folder);
    return fopen(path, "rb");
}

static struct aiFile *on_open(struct aiFileIO *system, const char *path, const char *mode) {
    Importer *importer = (Importer *)(void *)system->UserData;
    FILE *stream = mode[0] == 'r' ? open_nearby(importer, path) : NULL;
    if (!stream && same_ignoring_case(path_extension(path), "mtl") && !importer->lacks_materials) {
        importer->lacks_materials = true;
        channel_warn(importer->builder->channel, "%s: the material library \"%s\" is missing", importer->builder->path,
                     path_name(path));
    }
    if (!stream) return NULL;
    OpenFile *open = allocate(1, sizeof *open);
    open->file =
        (struct aiFile){.ReadProc = on_read, .TellProc = on_tell, .FileSizeProc = on_size, .SeekProc = on_seek};
    open->stream = stream;
    fseek(stream, 0, SEEK_END);
    open->size = (size_t)ftell(stream);
    rewind(stream);
    return &open->file;
}

static void on_close(struct aiFileIO *system, struct aiFile *file) {
    (void)system;
    fclose(stream_of(file));
    free(file);
}

struct aiFileIO import_file_system(Importer *importer) {
    return (struct aiFileIO){on_open, on_close, (char *)importer};
}
