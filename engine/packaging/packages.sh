# The Debian and Ubuntu packages that each job needs. Sourced by ./run and .ci/run.
BUILD_PACKAGES=(build-essential cmake pkg-config libsdl2-dev libglew-dev libcglm-dev libassimp-dev libyaml-dev
    libjansson-dev libstb-dev libwebp-dev libopenexr-dev libsquish-dev libavif-dev
    libmeshoptimizer-dev libdraco-dev libimgui-dev libfontconfig-dev
    libembree-dev libegl-dev libegl1 libegl-mesa0 libgl1-mesa-dri fonts-inter fonts-wqy-microhei)
WINDOW_PACKAGES=(xvfb xdotool python3-numpy python3-pil)
TEST_PACKAGES=(libcmocka-dev python3-yaml python3-jsonschema assimp-testmodels parallel
    x11-xkb-utils locales git file mesa-vulkan-drivers)
BROWSER_PACKAGES=(chromium nodejs npm)
BENCHMARK_PACKAGES=("${BROWSER_PACKAGES[@]}")

install_missing() {
    local package missing=() sudo=()
    if ! command -v apt-get >/dev/null; then
        command -v cmake >/dev/null && return
        echo "Install what Debian calls these, and try again: $*" >&2
        return 1
    fi
    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
    for package; do
        [[ $package == nodejs || $package == npm ]] && command -v npm >/dev/null && continue # from elsewhere, often
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    echo "Installing: ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq >&2 || true # one dead source must not stop the rest
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}
