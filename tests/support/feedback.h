// Watches every draw call for a feedback loop: a program that samples a texture which is attached to the framebuffer.
// OpenGL leaves the result undefined, and a software driver shows nothing wrong.
#pragma once

// The name of a sampler that has been in one since the last call, or "".
const char *feedback_take_sampler(void);
