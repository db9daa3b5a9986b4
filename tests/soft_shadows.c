// Soft shadows, against the share of rays to a light's disc that miss some boxes over a floor.
#include "support/reference.h"

static const vec3s EYE = {{0, 3, 2}};
static const Box POST = {{{-1.2F, 0, -1.2F}}, {{-0.8F, 2, -0.8F}}};
static const Box BAR = {{{-20, 5, -0.05F}}, {{20, 5.02F, 0.05F}}};
static const Box ROOF = {{{-20, 3.5F, -20}}, {{20, 3.6F, 20}}};

typedef struct {
    const char *switch_path;
    vec3s center;
    float radius;
} Shiner;

static HrScene *floor_under(Box box, const char *material) {
    return scene_from("camera: {position: [%g, %g, %g], target: [0, 0, 0]}\nrender: {" PLAIN ", mode: linear}\n"
                      "calibration: {ambient: 0, specular: 0}\nobjects:\n- {shape: plane, scale: 40, material: {%s}}\n"
                      "- {shape: box, position: [%g, %g, %g], scale: [%g, %g, %g]}",
                      XYZ(EYE), material, XYZ(box_center(box)), XYZ(glms_vec3_sub(box.max, box.min)));
}

static Shiner add_sun(HrScene *scene, vec3s toward, float angle) {
    set(scene, "sun", "{direction: [%g, %g, %g], angle: %g}", XYZ(glms_vec3_negate(toward)), (double)angle);
    return (Shiner){"sun.shadows", glms_vec3_scale_as(toward, 1e4F), 1e4F * sinf(glm_rad(angle / 2))};
}

static Shiner add_lamp(HrScene *scene, vec3s position, float radius, const char *more) {
    add(scene, "lamps", "{position: [%g, %g, %g], radius: %g, range: 100, %s}", XYZ(position), (double)radius, more);
    return (Shiner){"lamps.0.shadows", position, radius};
}

static float visible_share(vec3s point, Shiner light, Box box) {
    enum { RAYS = 400 };
    const vec3s toward = glms_vec3_normalize(glms_vec3_sub(light.center, point));
    const vec3s across = glms_vec3_normalize(glms_vec3_ortho(toward));
    const vec3s up = glms_vec3_cross(toward, across);
    const float spread = tanf(asinf(light.radius / glms_vec3_distance(light.center, point)));
    int open = 0;
    for (int i = 0; i < RAYS; i++) {
        const float out = spread * sqrtf(((float)i + 0.5F) / RAYS);
        const float turn = 2.399963F * (float)i;
        const vec3s ray = vec3_step(vec3_step(toward, across, out * cosf(turn)), up, out * sinf(turn));
        const Chord chord = box_chord(point, glms_vec3_normalize(ray), box);
        open += chord.leave <= chord.enter;
    }
    return (float)open / RAYS;
}

static float decoded(int code) { return powf(((float)code / 255 + 0.055F) / 1.055F, 2.4F); }

// The mean error in the share, over the floor's pixels in the penumbra. The others must be lit or dark.
static float penumbra_error(HrScene *scene, Shiner light, Box box, unsigned flags) {
    set(scene, light.switch_path, "false");
    const Picture bare = draw(scene, (HrFrame){0});
    set(scene, light.switch_path, "true");
    const Picture shadowed = draw(scene, (HrFrame){.flags = flags});
    const Box outline = {glms_vec3_subs(box.min, 0.06F), glms_vec3_adds(box.max, 0.06F)};
    float error = 0;
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        const vec3s ray = ray_through(EYE, vec3_all(0), x, y);
        if (box_chord(EYE, ray, outline).leave > 0 || bare.rgb[y][x][0] < 80) continue;
        const float expected = visible_share(vec3_step(EYE, ray, -EYE.y / ray.y), light, box);
        const float share = decoded(shadowed.rgb[y][x][0]) / decoded(bare.rgb[y][x][0]);
        if (!flags) assert_near(share, expected, 0.25F);
        if (expected == 0 || expected == 1) continue;
        error += fabsf(share - expected);
        count++;
    }
    assert_true(count > 50);
    hr_scene_close(scene);
    return error / (float)count;
}

static void a_post_hides_its_share_of_the_sun(void **state) {
    HrScene *scene = floor_under(POST, "");
    assert_near(penumbra_error(scene, add_sun(scene, vec3_of(-1, 1.2F, -1), 12), POST, 0), 0, 0.04F);
}

static void a_draft_comes_close(void **state) {
    HrScene *scene = floor_under(POST, "");
    assert_near(penumbra_error(scene, add_sun(scene, vec3_of(-1, 1.2F, -1), 12), POST, HR_FRAME_DRAFT), 0, 0.08F);
}

// The shadow lies where three faces of the lamp's cube meet.
static void a_post_hides_its_share_of_a_point_or_a_spot(void **state) {
    for (int is_spot = 0; is_spot < 2; is_spot++) {
        HrScene *scene = floor_under(POST, "");
        const Shiner lamp = add_lamp(scene, vec3_of(-4, 4.5F, -4), 0.5F, is_spot ? "direction: [1, -1, 1]" : "");
        assert_near(penumbra_error(scene, lamp, POST, 0), 0, 0.04F);
    }
}

// Its maps are a window, not a cube.
static void a_post_hides_its_share_of_a_far_lamp(void **state) {
    HrScene *scene = floor_under(POST, "");
    set(scene, "objects.0.scale", "16"); // so that a texel is narrower than the penumbra near the foot
    const Shiner lamp = add_lamp(scene, vec3_of(-30, 36, -30), 5, "intensity: 2");
    assert_near(penumbra_error(scene, lamp, POST, 0), 0, 0.04F);
}

static void a_see_through_floor_has_the_same_penumbra(void **state) {
    HrScene *scene = floor_under(POST, "opacity: 0.999");
    assert_near(penumbra_error(scene, add_lamp(scene, vec3_of(-4, 4.5F, -4), 0.5F, ""), POST, 0), 0, 0.04F);
}

static void a_thin_bar_far_up_gives_a_faint_band(void **state) {
    HrScene *scene = floor_under(BAR, "");
    assert_near(penumbra_error(scene, add_sun(scene, vec3_of(0, 1, 0), 12), BAR, 0), 0, 0.025F);
}

static void no_light_leaks_where_a_bar_hides_a_roof(void **state) {
    HrScene *scene = floor_under(ROOF, "");
    add(scene, "objects", "{shape: box, position: [0, 20, 0], scale: [40, 0.1, 1]}");
    add_sun(scene, vec3_of(0, 1, 0), 12);
    const Picture picture = draw(scene, (HrFrame){0});
    for (int i = 0; i < WIDTH * HEIGHT; i++) assert_int_equal(picture.rgb[i / WIDTH][i % WIDTH][0], 0);
    hr_scene_close(scene);
}

static void an_edit_or_a_draft_leaves_nothing_behind(void **state) {
    Picture pictures[2];
    for (int is_edited = 0; is_edited < 2; is_edited++) {
        HrScene *scene = floor_under(POST, "");
        add_sun(scene, vec3_of(-1, 1.2F, -1), is_edited ? 2 : 12);
        add_lamp(scene, vec3_of(-4, 4.5F, 0), is_edited ? 0.1F : 0.5F, "shadows: true");
        for (int step = 0; step < 3 * is_edited; step++) {
            if (step == 1) set(scene, "sun.angle", "12");
            if (step == 2) set(scene, "lamps.0.radius", "0.5");
            draw(scene, (HrFrame){.flags = HR_FRAME_DRAFT});
        }
        pictures[is_edited] = draw(scene, (HrFrame){0});
        hr_scene_close(scene);
    }
    assert_memory_equal(pictures[0].rgb, pictures[1].rgb, sizeof pictures[0].rgb);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_post_hides_its_share_of_the_sun),
        cmocka_unit_test(a_draft_comes_close),
        cmocka_unit_test(a_post_hides_its_share_of_a_point_or_a_spot),
        cmocka_unit_test(a_post_hides_its_share_of_a_far_lamp),
        cmocka_unit_test(a_see_through_floor_has_the_same_penumbra),
        cmocka_unit_test(a_thin_bar_far_up_gives_a_faint_band),
        cmocka_unit_test(no_light_leaks_where_a_bar_hides_a_roof),
        cmocka_unit_test(an_edit_or_a_draft_leaves_nothing_behind),
    };
    return RUN_WITH_GL(tests);
}
