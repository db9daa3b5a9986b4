// The open scene and its file: loading, editing, saving, and noticing changes on disk.
#pragma once

#include "app/console.h"
#include "app/edit/selection.h"

enum { PATH_SIZE = 1200, VALUE_SIZE = 4096 };

typedef struct {
    char text[1200];
    bool is_error;
    double until;
} Notice;

// One of the three is the new value; none resets it.
typedef struct {
    const char *yaml;
    const char *text;
    const float *numbers;
    int count;
    unsigned changed; // a bit for each of the numbers that was typed or dragged; 0 for all
} Edit;

typedef struct Document {
    const Options *options;
    HrScene *scene;
    HrSceneInfo info;
    char *source;       // the scene file, or the model that was opened alone
    char *folder;       // that the scene's paths start from
    uint64_t version;   // the fingerprint of the scene file as it was loaded or saved; 0 for a model
    bool is_recovered;  // and so unsaved, even with nothing to undo
    bool takes_options; // --set still applies to it
    bool was_saved;
    bool differs_on_disk; // the file has a version that was not loaded
    unsigned layout;      // counts the changes that may add, move or rename lamps
    unsigned opened;      // counts the files opened; a reload does not count
    char problem[1200];   // why the picture is out of date, for as long as it is
    char look[PATH_SIZE]; // the named look that is shown and edited; empty for the scene's own
    Notice notice;
    int warning_count;
    bool (*show_progress)(void *user, const char *activity, float fraction);
    void *user;
    void (*before_edit)(struct Document *document, const char *path, Edit edit); // may be NULL
    const Selection *sharers;                                                    // for it to pass the edit on to
} Document;

void notify(Document *document, const char *format, ...) PRINTF_LIKE(2);
bool notify_error(Document *document, const HrError *error); // returns false

// A failure leaves the scene that was open.
bool document_open(Document *document, const char *path, HrError *error);
// An empty scene in place of a file that failed to open with `error`.
bool document_stand_in(Document *document, const char *path, HrError *error);
// Takes unsaved text, which was made from that version of the file.
bool document_restore(Document *document, const char *text, uint64_t version, HrError *error);
void document_reload(Document *document);
bool document_save(Document *document, const char *path);
void document_close(Document *document);

// Brings `info` up to date.
void document_update(Document *document);
void document_switch_look(Document *document, const char *name); // to the scene, if no look has that name
bool document_is_unsaved(const Document *document);
const char *document_name(const Document *document);
char *document_suggest_path(const Document *document); // one that is free, for the caller to free
char *document_free_path(const Document *document, const char *extension);
char *document_scene_beside(const Document *document); // the newest that a model opened alone was saved as, or NULL

// Reloads the models and images that changed. Returns whether the scene file itself did.
bool document_poll(Document *document);

// Whether a look, a camera or a group may have this name. If not, it says why.
bool accepts_name(Document *document, const char *name);

// These show their errors. A NULL `yaml` resets or removes.
bool edit_yaml(Document *document, const char *path, const char *yaml);
bool edit_text(Document *document, const char *path, const char *text);
bool edit_numbers(Document *document, const char *path, const float *numbers, int count);
bool edit_apply(Document *document, const char *path, Edit edit);
int edit_add(Document *document, const char *list, const char *yaml);
int edit_duplicate(Document *document, const char *item);
void edit_undo_or_redo(Document *document, bool undo);
void edit_cancel_drag(Document *document);

// These read through the look that is on.
int numbers_at(const Document *document, const char *path, float *numbers, int capacity); // returns how many it has
float number_at(const Document *document, const char *path);                              // 0 if it has none
const char *text_at(const Document *document, const char *path);
