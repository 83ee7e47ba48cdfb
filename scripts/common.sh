# Shared by the scripts that build Tawami. Source it; everything it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    cmake g++ ninja-build pkgconf libeigen3-dev libtbb-dev libhwy-dev libgl-dev
    libcairo2-dev libfribidi-dev libgif-dev libharfbuzz-dev libicu-dev liblcms2-dev libtiff-dev
    libturbojpeg0-dev libwoff-dev libzxing-dev zlib1g-dev
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-image-formats-plugins qt6-wayland
    fonts-dejavu-core fonts-ipafont-gothic
)
test_packages=(ccache ffmpeg libfreetype-dev librlottie-dev librsvg2-bin opentype-sanitizer poppler-utils python3)
# The headers of lib2geom include Boost, on which its package does not depend.
benchmark_packages=(lib2geom-dev libboost-dev libbenchmark-dev libpolyclipping-dev libpotrace-dev potrace)
packaging_packages=(dpkg-dev file)
clang_packages=(clang-19 libclang-rt-19-dev llvm-19)
# From version 22, clang-tidy does not search the system's headers, which took most of its time.
lint_packages=(git clang-format-19 clang-tidy-22 mypy python3 python3-numpy)

# With these, one cache serves every clone.
export CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
export CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime

# Installs those of the named Debian packages that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so these packages are assumed to be installed: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    echo "Installing ${missing[*]}" >&2
    "${apt[@]}" update >&2 || echo "Could not refresh the package lists; using the old ones." >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure [--preset NAME] [-DNAME=VALUE...]
configure() {
    cmake -S "$root" --preset default --log-level=WARNING \
        -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" "$@" >&2
}

# build TARGET: silent when there is nothing to do. Runs started together take turns.
build() {
    mkdir -p "$root/build"
    (
        flock 9
        [[ -f $root/build/build.ninja ]] || configure
        local quiet=(--quiet)
        [[ -t 2 ]] && quiet=()
        ninja -C "$root/build" -j "$(nproc)" "${quiet[@]}" "$1" </dev/null |
            sed -u '/^ninja: \(no work to do\|Entering directory\)/d' >&2
    ) 9>"$root/build/.lock"
}
