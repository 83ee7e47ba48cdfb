#include "core/operations/sources/trace_words.h"

#include <utility>

namespace tawami {

namespace {

std::string whole(double value) {
    return std::to_string(std::lround(value));
}

std::string inTenths(double value) {
    const long tenths = std::lround(10 * value);
    std::string text = std::to_string(tenths / 10);
    return tenths % 10 == 0 ? text : text.append(".").append(std::to_string(tenths % 10));
}

} // namespace

std::string describe(const ImageSurvey& survey) {
    // Less of these is not worth a word.
    constexpr double kLeastNoise = 1;
    constexpr double kLeastBlur = 1;
    constexpr double kEvenLight = 0.95;
    constexpr double kLeastShare = 0.005;
    constexpr std::array kKinds{"Artwork", "A scan or photo of marks", "A photograph", "Pixel art",
                                "A dithered image"};
    std::string line = kKinds.at(static_cast<std::size_t>(survey.kind));
    const char* separator = ": ";
    const auto say = [&](bool holds, const std::string& words) {
        if (holds)
            line += std::exchange(separator, ", ") + words;
    };
    say(survey.noise >= kLeastNoise, "grainy");
    say(survey.isLossy && survey.kind == ImageKind::Artwork, "compressed");
    say(survey.enlargement > 1, "enlarged " + inTenths(survey.enlargement) + " times");
    say(survey.enlargement == 1 && survey.blur >= kLeastBlur,
        "blurred by " + inTenths(survey.blur) + " px");
    say(survey.dimmestLight < kEvenLight, "in uneven light");
    say(survey.hasMiddleGround && survey.kind == ImageKind::Scan, "on a middle ground");
    say(survey.shadedShare >= kLeastShare, whole(100 * survey.shadedShare) + "% shaded");
    say(survey.texturedShare >= kLeastShare && survey.kind != ImageKind::Photograph,
        whole(100 * survey.texturedShare) + "% textured");
    return line;
}

std::vector<std::string> noticesOn(const ImageSurvey& survey, const TraceCheck& check) {
    // In the order of TraceDoubt::Cause: for one place, and for more.
    constexpr std::array<std::array<const char*, 3>, 4> kWords{
        {{"a mark in the image was not traced", " marks in the image were not traced", ""},
         {"a mark of the trace is not in the image", " marks of the trace are not in the image",
          ""},
         {"a speck was left out", " specks were left out",
          "; a smaller Specks (--speck) keeps more"},
         {"a soft shadow or glow was left out", " soft shadows or glows were left out", ""}}};
    std::vector<std::string> notices;
    if (survey.kind == ImageKind::Dithered)
        notices.emplace_back("its dots were taken for dithering, and run together; as Artwork "
                             "(--image artwork) they stay");
    for (std::size_t cause = 0; cause < kWords.size(); ++cause) {
        const auto doubts = std::ranges::equal_range(
            check.doubts, static_cast<TraceDoubt::Cause>(cause), {}, &TraceDoubt::cause);
        if (doubts.empty())
            continue;
        const auto [one, many, help] = kWords[cause];
        const Vec2 place = doubts.front().box.centre();
        notices.push_back((doubts.size() == 1
                               ? one + std::string(", at ")
                               : std::to_string(doubts.size()) + many + ", the largest at ") +
                          whole(place.x) + ", " + whole(place.y) + help);
    }
    // One place may be most of the image.
    constexpr double kWellExplained = 0.9;
    if (check.explainedShare < kWellExplained)
        notices.push_back("the trace has only " + whole(100 * check.explainedShare) +
                          "% of the image's edges");
    return notices;
}

} // namespace tawami
