// A renderer's life cycle. It holds everything that outlives a frame.
#pragma once

typedef struct Renderer Renderer;

Renderer *renderer_create(void);
void renderer_destroy(Renderer *renderer);

// Frees everything that a frame can make again.
void renderer_forget(Renderer *renderer);

// Frees what the passes hold, and keeps the meshes, the images and the traced light.
void renderer_release_passes(Renderer *renderer);
