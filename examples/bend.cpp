// Takes a bar by one end and bends it down.

#include <core/bend/bent_shape.h>
#include <core/geometry/crossings.h>
#include <core/geometry/primitives.h>

#include <iostream>

int main() {
    using namespace tawami;

    const Path bar{{rectangle({{0, 0}, {300, 30}})}};
    const Vec2 target{260, 100};
    const std::optional<Path> bent =
        bendShape(bar, {290, 15}, target, {.reach = 200, .tolerance = 0.1});
    if (!bent)
        return 1;

    std::cout << segmentCount(*bent) << " segments\n";
    return contains(*bent, target, FillRule::NonZero) ? 0 : 1;
}
