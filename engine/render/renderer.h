// A renderer's life cycle. It holds everything that outlives a frame.
#pragma once

typedef struct Renderer Renderer;

Renderer *renderer_create(void);
void renderer_destroy(Renderer *renderer);

// Frees everything that a frame can make again.
void renderer_forget(Renderer *renderer);
