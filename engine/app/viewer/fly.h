// The camera that the user steers. It follows one of the scene's cameras until it is first moved.
#pragma once

#include "app/ui/ui.h"
#include "app/viewer/document.h"

#include <cglm/struct.h>

typedef struct {
    HrCamera camera;
    char followed[256];
    enum { FOLLOWS_NOTHING, FOLLOWS_DEFAULT, FOLLOWS_NAMED } follows;
    float pace;       // multiplies the speed that suits the scene
    bool has_strayed; // the target is no longer on anything
} Fly;

typedef struct {
    vec3s right;
    vec3s up;
    vec3s forward;
} Axes;

// A NULL name is the scene's own camera, and "" one that frames the scene.
void fly_follow(Fly *fly, const char *name);
bool fly_update(Fly *fly, HrScene *scene, double time, float aspect, HrError *error);

float fly_speed(const Fly *fly, const HrSceneInfo *scene); // metres a second
void fly_move(Fly *fly, vec3s right_up_forward);
void fly_look(Fly *fly, Point degrees);
void fly_orbit(Fly *fly, Point degrees);
void fly_set_target_distance(Fly *fly, float distance);

Axes fly_axes(const Fly *fly);
vec3s fly_position(const Fly *fly);

// Between the world and a picture that fills `picture`. The z of a projected point is its depth along the view axis.
vec3s fly_project(const Fly *fly, Rect picture, vec3s point);
vec3s fly_unproject(const Fly *fly, Rect picture, vec3s projected);

static inline vec3s vector_of(const float numbers[3]) { return (vec3s){{numbers[0], numbers[1], numbers[2]}}; }
