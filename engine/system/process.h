// A child process that writes to its parent through a pipe. It ends with the thread that started it, and leaves the
// signals of the terminal to the host.
#pragma once

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
    int id;
    int pipe;
} Process;

// For the parent. These two return 0 or an errno. `arguments` starts with the program's path and ends with NULL.
int process_spawn(Process *child, char *const *arguments);
int process_fork(Process *child, void (*run)(int pipe, const void *context), const void *context);
bool process_end(const Process *child); // kills it if it still runs; returns whether a kill, by anyone, ended it

// The path of a program that was built or installed with the library, for the caller to free; or NULL.
char *process_find_program(const char *name);

// Whether the path names something, such as an open file, that a spawned child would not have.
bool process_owns_path(const char *path);

bool pipe_wait(int pipe, double seconds);             // whether a read would return at once
size_t pipe_read(int pipe, void *bytes, size_t size); // how many bytes it moved; 0 once the pipe is broken
size_t pipe_write(int pipe, const void *bytes, size_t size);

// For the child. A spawned one begins with the first, which returns its pipe.
int process_begin_child(void);
void process_limit_memory(size_t more_bytes); // than it has now
void process_allow_memory(size_t more_bytes); // than its limit
bool process_memory_is_capped(void);          // whether its limit is that of `ulimit -v`, and cannot rise
size_t process_memory_limit(void);
size_t physical_memory(void);
