#include "support/reference.h"

static vec3s random_vector(float low, float high) {
    vec3s vector;
    for (int i = 0; i < 3; i++) vector.raw[i] = random_between(low, high);
    return vector;
}

static RefLamp random_lamp(int index) {
    RefLamp lamp = {.position = random_vector(-2, 2), .color = random_vector(0.1F, 1), .inverse_square = index & 1};
    lamp.position.y = random_between(1.2F, 2.5F);
    lamp.intensity = random_between(0.2F, 3);
    lamp.range = random_between(3, 7);
    lamp.specular = random_between(0, 2);
    if (index < 2) return lamp;
    lamp.direction = glms_vec3_sub(random_vector(-1, 1), lamp.position);
    lamp.cone[0] = random_between(5, 30);
    lamp.cone[1] = lamp.cone[0] + random_between(10, 40);
    return lamp;
}

RefScene reference_random_scene(const char *mode) {
    RefScene scene = {.mode = mode, .eye = vec3_of(1, 5, 2), .sun_direction = vec3_of(-0.3F, -2, 1)};
    float *constants[] = {&scene.lamp, &scene.ambient, &scene.sun, &scene.specular, &scene.group, &scene.reflectance};
    for (int i = 0; i < COUNT_OF(constants); i++) *constants[i] = random_between(0.1F, 1.2F);
    scene.exposure = random_between(-1, 1);
    scene.ceiling = random_between(0.7F, 0.97F);
    scene.tilt = random_between(-15, 15);
    scene.shininess = random_between(4, 200);
    scene.emissive_intensity = random_between(0, 1);
    scene.diffuse = random_vector(0.05F, 0.9F);
    scene.emissive = random_vector(0, 0.2F);
    scene.sky = random_vector(0, 1);
    scene.ground = random_vector(0, 1);
    scene.sun_color = random_vector(0, 1);
    for (int i = 0; i < COUNT_OF(scene.lamps); i++) scene.lamps[i] = random_lamp(i);
    return scene;
}

HrScene *reference_open(const RefScene *s) {
    HrScene *scene = scene_from(
        "camera: {position: [%f, %f, %f], target: [0, 0, 0]}\n"
        "render: {" PLAIN ", mode: %s, space: %s}\n"
        "calibration: {lamp: %f, ambient: %f, sun: %f, specular: %f, exposure: %f, ceiling: %f, keep_hue: %f,"
        " linear_shade: %f, groups: {first: %f}}\n"
        "ambient: {color: [%f, %f, %f], ground: [%f, %f, %f]}\n"
        "sun: {color: [%f, %f, %f], direction: [%f, %f, %f], shadows: false}\n"
        "objects: [{shape: plane, scale: 200, rotation: [%f, 0, 0], material: {diffuse: [%f, %f, %f],"
        " emissive: [%f, %f, %f], emissive_intensity: %f, reflectance: %f, shininess: %f}}]",
        XYZ(s->eye), s->mode, s->display_space ? "display" : "linear", (double)s->lamp, (double)s->ambient,
        (double)s->sun, (double)s->specular, (double)s->exposure, (double)s->ceiling, (double)s->keep_hue,
        (double)s->linear_shade, (double)s->group, XYZ(s->sky), XYZ(s->ground), XYZ(s->sun_color),
        XYZ(s->sun_direction), (double)s->tilt, XYZ(s->diffuse), XYZ(s->emissive), (double)s->emissive_intensity,
        (double)s->reflectance, (double)s->shininess);
    for (const RefLamp *lamp = s->lamps; lamp < s->lamps + COUNT_OF(s->lamps); lamp++) {
        char spot[128] = "";
        if (lamp->cone[1] > 0)
            snprintf(spot, sizeof spot, "direction: [%f, %f, %f], cone: [%f, %f]", XYZ(lamp->direction),
                     (double)lamp->cone[0], (double)lamp->cone[1]);
        add(scene, "lamps",
            "{position: [%f, %f, %f], color: [%f, %f, %f], intensity: %f, range: %f, specular: %f, falloff: %s,"
            " group: %s, %s}",
            XYZ(lamp->position), XYZ(lamp->color), (double)lamp->intensity, (double)lamp->range, (double)lamp->specular,
            lamp->inverse_square ? "inverse_square" : "linear", lamp == s->lamps ? "first" : "rest", spot);
    }
    return scene;
}

static float arriving_share(const RefLamp *lamp, vec3s point) {
    const float distance = glms_vec3_distance(lamp->position, point);
    const float falloff = lamp->inverse_square
                              ? fmaxf(1 - powf(distance / lamp->range, 4), 0) / fmaxf(distance * distance, 0.01F)
                              : fmaxf(1 - distance / lamp->range, 0);
    if (lamp->cone[1] == 0) return falloff;
    const float cosine =
        glms_vec3_dot(glms_vec3_normalize(lamp->direction), glms_vec3_sub(point, lamp->position)) / distance;
    const float outer = cosf(glm_rad(lamp->cone[1]));
    return falloff * powf(glm_clamp_zo((cosine - outer) / (cosf(glm_rad(lamp->cone[0])) - outer)), 2);
}

static float glare_share(const RefScene *scene, vec3s normal, vec3s to_light, vec3s to_eye) {
    const vec3s half = glms_vec3_normalize(glms_vec3_add(to_light, to_eye));
    return powf(fmaxf(glms_vec3_dot(normal, half), 0), scene->shininess) *
           glm_clamp_zo(8 * glms_vec3_dot(normal, to_light));
}

static vec3s expanded(const RefScene *scene, vec3s y, vec3s light) {
    if (strcmp(scene->mode, "ephenation") != 0) return y;
    y = glms_vec3_minv(y, vec3_all(scene->ceiling));
    const float top = glms_vec3_max(y);
    for (int i = 0; i < 3; i++)
        y.raw[i] /=
            1 - glm_lerp(1, fminf(light.raw[i], 1), scene->linear_shade) * glm_lerp(y.raw[i], top, scene->keep_hue);
    return y;
}

void reference_terms(const RefScene *scene, int x, int y, vec3s terms[5]) {
    const vec3s normal = vec3_of(0, cosf(glm_rad(scene->tilt)), sinf(glm_rad(scene->tilt)));
    const vec3s ray = ray_through(scene->eye, vec3_all(0), x, y);
    const vec3s point = vec3_step(scene->eye, ray, -glms_vec3_dot(scene->eye, normal) / glms_vec3_dot(ray, normal));
    const vec3s to_eye = glms_vec3_negate(ray);
    const vec3s to_sun = glms_vec3_normalize(glms_vec3_negate(scene->sun_direction));
    vec3s lamps = vec3_all(0);
    vec3s glare = glms_vec3_scale(scene->sun_color, glare_share(scene, normal, to_sun, to_eye));
    for (const RefLamp *lamp = scene->lamps; lamp < scene->lamps + COUNT_OF(scene->lamps); lamp++) {
        const vec3s to_lamp = glms_vec3_normalize(glms_vec3_sub(lamp->position, point));
        const float strength =
            lamp->intensity * (lamp == scene->lamps ? scene->group : 1) * arriving_share(lamp, point);
        lamps = vec3_step(lamps, lamp->color, strength * fmaxf(glms_vec3_dot(normal, to_lamp), 0));
        glare = vec3_step(glare, lamp->color, strength * lamp->specular * glare_share(scene, normal, to_lamp, to_eye));
    }
    terms[HR_TERM_LAMP] = glms_vec3_scale(lamps, scene->lamp);
    terms[HR_TERM_AMBIENT] =
        glms_vec3_scale(glms_vec3_lerp(scene->ground, scene->sky, normal.y / 2 + 0.5F), scene->ambient);
    terms[HR_TERM_SUN] = glms_vec3_scale(scene->sun_color, scene->sun * fmaxf(glms_vec3_dot(normal, to_sun), 0));
    const vec3s diffuse = expanded(scene, scene->diffuse, glms_vec3_add(glms_vec3_add(terms[0], terms[1]), terms[2]));
    for (int term = 0; term <= HR_TERM_SUN; term++) terms[term] = glms_vec3_mul(terms[term], diffuse);
    terms[HR_TERM_SPECULAR] = glms_vec3_scale(glare, scene->specular * scene->reflectance);
    terms[HR_TERM_EMISSIVE] = glms_vec3_scale(expanded(scene, scene->emissive, vec3_all(1)), scene->emissive_intensity);
    for (int term = 0; term <= HR_TERM_EMISSIVE; term++)
        terms[term] = glms_vec3_scale(terms[term], exp2f(scene->exposure));
}

// From the Khronos PBR Neutral specification.
static vec3s neutral(vec3s color) {
    const float least = glms_vec3_min(color);
    color = glms_vec3_subs(color, least < 0.08F ? least - 6.25F * least * least : 0.04F);
    const float peak = glms_vec3_max(color);
    if (peak < 0.76F) return color;
    const float lowered = 1 - 0.24F * 0.24F / (peak - 0.52F);
    return glms_vec3_lerp(glms_vec3_scale(color, lowered / peak), vec3_all(lowered),
                          1 - 1 / (0.15F * (peak - lowered) + 1));
}

vec3s reference_codes(const RefScene *scene, int x, int y) {
    vec3s terms[5];
    reference_terms(scene, x, y, terms);
    vec3s color = vec3_all(0);
    for (int term = 0; term < COUNT_OF(terms); term++) color = glms_vec3_add(color, terms[term]);
    const float top = glms_vec3_max(color);
    const float h = strcmp(scene->mode, "ephenation") != 0 ? 0 : scene->keep_hue;
    const bool compresses = !strcmp(scene->mode, "ephenation") || !strcmp(scene->mode, "reinhard");
    if (!strcmp(scene->mode, "neutral")) color = neutral(color);
    for (float *c = color.raw; c < color.raw + 3; c++) {
        *c = compresses ? *c * (1 - h * top / (1 + top)) / (1 + (1 - h) * *c) : fminf(*c, 1);
        *c = scene->display_space ? 255 * *c : srgb_code(*c);
    }
    return color;
}

float srgb_code(float linear) {
    return 255 * (linear <= 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F);
}

vec3s ray_through(vec3s eye, vec3s target, int x, int y) {
    const vec3s forward = glms_vec3_normalize(glms_vec3_sub(target, eye));
    const vec3s right = glms_vec3_normalize(glms_vec3_cross(forward, vec3_of(0, 1, 0)));
    const float pixel = 2 * tanf(glm_rad(30)) / HEIGHT;
    const vec3s level = vec3_step(forward, right, ((float)x + 0.5F - WIDTH / 2.0F) * pixel);
    return glms_vec3_normalize(
        vec3_step(level, glms_vec3_cross(right, forward), (HEIGHT / 2.0F - (float)y - 0.5F) * pixel));
}

static Chord chord_between(float enter, float leave) {
    return leave > fmaxf(enter, 0) ? (Chord){fmaxf(enter, 0), leave} : (Chord){0};
}

Chord sphere_chord(vec3s eye, vec3s ray, vec3s center, float radius) {
    const float nearest = glms_vec3_dot(glms_vec3_sub(center, eye), ray);
    const float half = sqrtf(fmaxf(radius * radius - glms_vec3_distance2(vec3_step(eye, ray, nearest), center), 0));
    return chord_between(nearest - half, nearest + half);
}

Chord box_chord(vec3s eye, vec3s ray, Box box) {
    const vec3s first = glms_vec3_div(glms_vec3_sub(box.min, eye), ray);
    const vec3s second = glms_vec3_div(glms_vec3_sub(box.max, eye), ray);
    return chord_between(glms_vec3_max(glms_vec3_minv(first, second)), glms_vec3_min(glms_vec3_maxv(first, second)));
}
