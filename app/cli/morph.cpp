#include "app/cli/shared_options.h"
#include "app/cli/silenced_errors.h"
#include "core/io/morph_files.h"

#include <QFileInfo>

namespace tawami::cli {

namespace {

constexpr int kMostPlans = 1000;

Morph morphBetween(const Invocation& call, const QString& first, const QString& second) {
    const MetacircleFitOptions options = circleOptions(call);
    const ImageRole role = call.has("images")
                               ? call.choice("images", ImageRole::Silhouette)
                               : silently([&] { return likelyRole({first, second}); });
    const auto load = [&](const QString& path) {
        QStringList notices;
        MorphEnd end = silently([&] {
            return call.has("literal") || call.has("max-circles")
                       ? loadMorphEnd(path, role, options, {}, notices)
                       : loadDrawnEnd(path, role, {}, notices);
        });
        call.warn(path, notices);
        return end;
    };
    return {load(first), load(second)};
}

void applyMorphOptions(const Invocation& call, Morph& morph) {
    Playback& playback = morph.playback;
    playback.frames = call.count("frames", 2, Playback::kMostFrames).value_or(playback.frames);
    playback.seconds =
        call.number("seconds", Playback::kShortest, Playback::kLongest).value_or(playback.seconds);
    playback.easing = call.choice("easing", playback.easing);
    playback.repeat = call.choice("repeat", playback.repeat);
    if (const auto size = call.count("size", 1, Playback::kLargest))
        playback.size = size;
    playback.isTransparent = playback.isTransparent || call.has("transparent");
    morph.options.route = call.choice("route", morph.options.route);
    morph.options.isLiteral |= call.has("literal");
    if (call.has("from") || call.has("to")) {
        const Warp guides = readGuides(call);
        morph.guides = pairedGuides(guides.rest, guides.bent);
        morph.options.plan.choice.reset();
    }
}

void runMorph(const Invocation& call) {
    const QStringList inputs = call.operands({"A", "[B]"});
    const QString output = call.text("output");
    checkMorphName(output);
    if (inputs.size() == 1 && !namesFormatFor(inputs[0], Holds::Document))
        throw UsageError("B is missing");
    const ExportOptions options{.area = call.choice("area", ExportArea::Page)};
    Morph morph;
    // Once now, so that wrong usage is reported before the slow part.
    applyMorphOptions(call, morph);
    if (inputs.size() == 1) {
        const Document document = call.load(inputs[0]);
        morph = withLiveEnds(document.morph(), document);
        if (hasLostEnd(morph, document))
            call.warn(
                inputs[0],
                "an end was deleted from the drawing, and is used as it was when it was chosen");
    } else {
        morph = morphBetween(call, inputs[0], inputs[1]);
    }
    applyMorphOptions(call, morph);
    if (const auto obstacle = obstacleTo(morph))
        throw FileError(inputs.join(" and "), QString::fromStdString(*obstacle));
    if (const auto number = call.count("plan", 1, kMostPlans)) {
        const std::vector<PlanChoice> plans =
            blaming(inputs.join(" and "), [&] { return plansFor(morph); });
        if (!plans.empty())
            morph.options.plan.choice = plans[(*number - 1) % plans.size()];
    }
    writeFiles(encodeMorph(output, morph, options, ProgressLine(output).progress()));
    call.warn(output, morphNotices(output, morph));

    call.report(
        {{"frames", morph.playback.frames}, {"guides", static_cast<qint64>(morph.guides.size())}});
}

} // namespace

Subcommand morphCommand() {
    return {
        "morph",
        "A B -o OUT [--from GUIDES --to GUIDES] [--frames N] [OPTIONS]",
        "Turn one drawing or picture into another; or, without B, export a document's morph",
        {outputOption(Holds::Document | Holds::Morph,
                      "; PNG frames are numbered, as in f-%03d.png"),
         {"from", "GUIDES", "a drawing whose contours, in order, are the guides on A"},
         {"to", "GUIDES", "the same guides on B"},
         {"frames", "N", "with both ends (25)"},
         {"seconds", "S", "from the first frame to the last (1)"},
         {"easing", "NAME", "linear, in-out, in or out (linear)", keywordsOf<Easing>()},
         {"repeat", "NAME", "once, loop or there-and-back (loop)", keywordsOf<Repeat>()},
         {"size", "PX", "the longer side of the output (the page's)"},
         areaOption(),
         {"plan", "N", "the Nth best way from one to the other (1, or the document's)"},
         {"route", "NAME", "guides, to follow the guides, or direct (guides)",
          keywordsOf<MorphRoute>()},
         {"images", "ROLE", "silhouettes or pictures (to suit the images)",
          keywordsOf<ImageRole>()},
         maxCirclesOption(),
         {"transparent", {}, "leave the ground of PNG frames clear, not white"},
         {"literal", {}, "fit circles, and only move them to their partners, as first published"},
         jsonOption()},
        runMorph};
}

} // namespace tawami::cli
