#pragma once

#include "core/solid/mesh.h"

#include <QByteArray>

#include <numbers>

namespace tawami::test {

inline SampleLoop ring(Vec2 centre, double radius, int count = 40) {
    SampleLoop loop(count);
    for (int i = 0; i < count; ++i)
        loop[i] = centre + radius * unitVector(2 * std::numbers::pi * i / count);
    return loop;
}

/// Eleven sections, from z = 0 to 200, whose radius narrows from 50 to 30.
inline std::vector<CrossSection> frustum() {
    std::vector<CrossSection> sections(11);
    for (int i = 0; i < std::ssize(sections); ++i)
        sections[i] = {20.0 * i, {ring({}, 50 - 2 * i)}};
    return sections;
}

inline constexpr double kFrustumVolume = std::numbers::pi * 200 * (2500 + 1500 + 900) / 3;

inline QByteArray tableOf(const std::vector<CrossSection>& sections) {
    QByteArray text = "x,y,z\n";
    for (const auto& [height, outlines] : sections) {
        for (const SampleLoop& loop : outlines) {
            for (const Vec2 p : loop)
                text += QByteArray::number(p.x, 'f') + ',' + QByteArray::number(p.y, 'f') + ',' +
                        QByteArray::number(height) + '\n';
        }
    }
    return text;
}

/// Negative if the triangles face inwards.
inline double volumeOf(const Mesh& mesh) {
    double volume = 0;
    for (const auto& triangle : mesh.triangles)
        volume += dot(mesh.vertices[triangle[0]], areaNormal(mesh, triangle)) / 6;
    return volume;
}

} // namespace tawami::test
