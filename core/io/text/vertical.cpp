#include "core/io/text/vertical.h"

#include "core/geometry/affine.h"

#include <numbers>
#include <string_view>

namespace tawami::text {

bool standsUpright(char32_t character) {
    constexpr std::u32string_view kTurnedWithTheLine =
        U"〈〉《》「」『』【】〔〕〖〗〘〙〚〛〜〰゠ー（）：；＜＝＞［］＿｛｜｝～｟｠－";
    constexpr auto kBlocks = std::to_array<std::pair<char32_t, char32_t>>({{0x1100, 0x11ff},
                                                                           {0x2460, 0x24ff},
                                                                           {0x25a0, 0x27bf},
                                                                           {0x2e80, 0xa4cf},
                                                                           {0xac00, 0xd7ff},
                                                                           {0xf900, 0xfaff},
                                                                           {0xfe10, 0xfe1f},
                                                                           {0xfe30, 0xfe6f},
                                                                           {0xff01, 0xff60},
                                                                           {0xffe0, 0xffe7},
                                                                           {0x1f000, 0x1faff},
                                                                           {0x20000, 0x3fffd}});
    return kTurnedWithTheLine.find(character) == std::u32string_view::npos &&
           std::ranges::any_of(kBlocks, [&](const auto& block) {
               return block.first <= character && character <= block.second;
           });
}

void standUp(Cluster& cluster, char32_t character, double middle) {
    // Qt cannot ask a font for its vertical forms, in which these move to the upper right.
    const auto isOneOf = [&](std::u32string_view list) {
        return list.find(character) != std::u32string_view::npos;
    };
    const double nudge = isOneOf(U"、。，．")                                       ? 0.6
                         : isOneOf(U"ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ") ? 0.1
                                                                                    : 0;
    const Vec2 centre{cluster.advance / 2 - nudge, nudge - middle};
    cluster.advance = 1;
    cluster.outline =
        transformed(std::move(cluster.outline), Affine::translation({0.5, -middle}) *
                                                    Affine::rotation(-std::numbers::pi / 2) *
                                                    Affine::translation(-centre));
}

} // namespace tawami::text
