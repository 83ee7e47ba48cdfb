#include "app/cli/shared_options.h"
#include "app/cli/silenced_errors.h"
#include "core/io/formats.h"
#include "core/io/morph_files.h"
#include "core/operations/morph/morphing.h"
#include "core/operations/morph/sequence.h"
#include "core/operations/morph/timing.h"
#include "core/raster/resampling.h"

#include <numeric>

namespace tawami::cli {

namespace {

constexpr int kMostPlans = 1000;

Morph morphBetween(const Invocation& call, const QStringList& paths) {
    const MetacircleFitOptions options = circleOptions(call);
    const ImageRole role = call.has("images") ? call.choice("images", ImageRole::Silhouette)
                                              : silently([&] { return likelyRole(paths); });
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
    MorphEnd source = load(paths[0]);
    MorphEnd destination = load(paths[1]);
    if (areOfUnlikeSize(source, destination))
        call.warn(paths[1], "its page and the first one differ much in size, and each drawing "
                            "keeps its own; `convert --size` scales one");
    Morph morph{std::move(source), std::move(destination)};
    std::transform(paths.begin() + 2, paths.end(), std::back_inserter(morph.laterShapes), load);
    return morph;
}

/// A step that the document does not time takes a second.
void applyTiming(const Invocation& call, Morph& morph, bool isNew) {
    std::vector<ShapeTiming> timings =
        isNew ? std::vector(shapesOf(morph).size(),
                            ShapeTiming{.easing = curveOf(morph.playback.easing)})
              : timingsOf(morph);
    const std::size_t stepsBefore = stepCountOf(morph);
    morph.playback.repeat = call.choice("repeat", morph.playback.repeat);
    const std::size_t steps = stepCountOf(morph);
    const std::optional<double> hold = call.number("hold", 0, Playback::kLongest);
    const std::optional<double> seconds =
        call.number("seconds", Playback::kShortest, Playback::kLongest);
    if (hold && steps > 0) {
        const double moving = seconds ? *seconds - *hold * std::ssize(timings) : 0;
        if (seconds && moving < Playback::kShortest)
            throw UsageError(QString("--seconds must be more than the %1 that the holds take")
                                 .arg(*hold * std::ssize(timings)));
        const double before = std::transform_reduce(
            timings.begin(), timings.begin() + static_cast<std::ptrdiff_t>(steps), 0.0, std::plus(),
            std::mem_fn(&ShapeTiming::step));
        for (ShapeTiming& timing : timings)
            timing = {*hold, seconds ? timing.step * moving / before : timing.step, timing.easing};
    }
    if (isNew || hold || steps != stepsBefore) {
        const bool isEven = !hold && morph.playback.timings.empty();
        morph = withTimings(std::move(morph), std::move(timings));
        morph.playback.timings.resize(isEven ? 0 : morph.playback.timings.size());
    }
    // Frames of two drawings stay 25 in any time, as released; a video would then stutter.
    const FormatId format = formatOf(call.text("output"), Holds::Document | Holds::Morph);
    if (seconds && (hold || steps > 1 ||
                    std::ranges::count(
                        std::array{FormatId::Apng, FormatId::Mp4, FormatId::WebM, FormatId::ProRes},
                        format) > 0))
        morph.playback.frames =
            std::clamp(qRound((morph.playback.frames - 1) * *seconds / morph.playback.seconds) + 1,
                       2, Playback::kMostFrames);
    morph.playback.seconds = seconds.value_or(morph.playback.seconds);
    morph.playback.frames =
        call.count("frames", 2, Playback::kMostFrames).value_or(morph.playback.frames);
}

/// Settles each step on its plan of that rank, and returns how many the first step has.
std::size_t choosePlans(const Invocation& call, const QString& inputs, Morph& morph, int rank) {
    std::size_t count = 0;
    for (std::size_t i = stepCountOf(morph); i-- > 0;) {
        Morph step = stepOf(morph, i);
        const std::vector<PlanChoice> plans = blaming(inputs, [&] { return plansFor(step); });
        count = plans.size();
        if (rank > std::max<std::ptrdiff_t>(std::ssize(plans), 1))
            call.warn(inputs, QString("there is no plan %1, so the last one was taken").arg(rank));
        if (!plans.empty())
            step.options.plan.choice = plans[std::min<std::size_t>(rank, count) - 1];
        morph = withStep(std::move(morph), i, std::move(step));
    }
    return count;
}

/// Settles each step on the plan that it would take.
void keepPlans(const QString& inputs, Morph& morph) {
    for (std::size_t i = 0; i < stepCountOf(morph); ++i) {
        Morph step = stepOf(morph, i);
        step.options.plan.choice = blaming(
            inputs, [&] { return MorphAnimation(step, MorphAnimation::Quality::Draft).plan(); });
        morph = withStep(std::move(morph), i, std::move(step));
    }
}

void applyMorphOptions(const Invocation& call, Morph& morph, bool isNew) {
    Playback& playback = morph.playback;

    playback.easing = call.choice("easing", playback.easing);
    for (ShapeTiming& timing : playback.timings)
        timing.easing = call.has("easing") ? curveOf(playback.easing) : timing.easing;
    playback.stagger = call.number("stagger", 0, Playback::kMostStagger).value_or(playback.stagger);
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
    applyTiming(call, morph, isNew);
}

/// Frames of a camera's full size take a minute and hundreds of MB, so they have to be asked for.
void reduceHugePictures(Morph& morph, QStringList& notices) {
    constexpr double kFourKPixels = 4096 * 2160;
    constexpr int kFullHdSide = 1920;
    for (MorphEnd* end : shapesOf(morph)) {
        const Vec2 page = end->page.size();
        if (!isPicture(*end) || page.x * page.y <= kFourKPixels)
            continue;
        if (!morph.playback.size)
            notices.append(QString("a picture is larger than 4K, so the frames are %1 px long; "
                                   "--size asks for more")
                               .arg(kFullHdSide));
        const int size = morph.playback.size.emplace(morph.playback.size.value_or(kFullHdSide));
        Object object = end->item.object();
        const auto& whole = std::get<Picture>(object.shape);
        const double factor = std::max(page.x, page.y) / whole.toDocument.meanScale() / size;
        if (factor <= 1)
            continue;
        const auto pixels =
            std::make_shared<Bitmap>(reduced({nullptr, whole.pixels.get()}, factor));
        object.shape = Picture{
            pixels, whole.toDocument * Affine::scaling(whole.area().width() / pixels->width(),
                                                       whole.area().height() / pixels->height())};
        end->item = Item(end->item.id(), std::move(object));
    }
}

void runMorph(const Invocation& call) {
    const QStringList inputs = call.operands({"A", "[B]..."});
    const QString output = call.text("output");
    checkMorphName(output);
    if (inputs.size() == 1 && !namesFormatFor(inputs[0], Holds::Document))
        throw UsageError("B is missing");
    const ExportOptions options{.area = call.choice("area", ExportArea::Page),
                                .background = backgroundOf(call)};
    Morph morph;
    // Once now, so that wrong usage is reported before the slow part.
    applyMorphOptions(call, morph, false);
    const std::optional<int> rank = call.count("plan", 1, kMostPlans);
    if (inputs.size() > 2 && (call.has("from") || call.has("to")))
        throw UsageError("--from and --to are for two drawings");
    if (inputs.size() == 1) {
        const Document document = call.load(inputs[0]);
        morph = withLiveEnds(document.morph(), document);
        if (hasLostEnd(morph, document))
            call.warn(
                inputs[0],
                "an end was deleted from the drawing, and is used as it was when it was chosen");
    } else {
        morph = morphBetween(call, inputs);
    }
    applyMorphOptions(call, morph, inputs.size() > 1);
    if (const auto obstacle = obstacleTo(morph))
        throw FileError(inputs.join(" and "), QString::fromStdString(*obstacle));
    QJsonObject report{{"frames", morph.playback.frames},
                       {"guides", static_cast<qint64>(morph.guides.size())}};
    if (rank)
        report["plans"] =
            static_cast<qint64>(choosePlans(call, inputs.join(" and "), morph, *rank));
    else if (namesFormatFor(output, Holds::Document))
        keepPlans(inputs.join(" and "), morph);
    QStringList notices;
    if (!namesFormatFor(output, Holds::Document))
        reduceHugePictures(morph, notices);
    if (const FormatId format = formatOf(output, Holds::Document | Holds::Morph);
        call.has("transparent") && (format == FormatId::Gif || format == FormatId::Mp4))
        notices.append("this format has no transparency, unlike .apng, .webm and .mov");
    writeFiles(encodeMorph(output, morph, options, ProgressLine(output).progress(), notices));
    call.warn(output, notices + morphNotices(output, morph));
    call.report(report);
}

} // namespace

Subcommand morphCommand() {
    return {
        "morph",
        "A B [C...] -o OUT [--from GUIDES --to GUIDES] [--frames N] [OPTIONS]",
        "Turn one drawing or picture into the next; or, without B, export a document's morph",
        {outputOption(Holds::Document | Holds::Morph,
                      "; PNG frames are numbered, as in f-%03d.png"),
         {"from", "GUIDES", "a drawing whose contours, in order, are the guides on A"},
         {"to", "GUIDES", "the same guides on B"},
         {"frames", "N",
          "of the whole, with both ends (24 a second, and one; 25 for two plain drawings)"},
         {"seconds", "S", "from the first frame to the last (1 a step, and the holds)"},
         {"hold", "S", "how long each drawing stands still"},
         {"stagger", "SHARE", "of a step, by which the last part sets out after the first (0)"},
         {"easing", "NAME", "linear, in-out, in, out or overshoot (linear)", keywordsOf<Easing>()},
         {"repeat", "NAME",
          "once, loop, there-and-back, or cycle from the last to the first (loop)",
          keywordsOf<Repeat>()},
         {"size", "PX", "the longer side of the output (the page's)"},
         areaOption(),
         {"background", "COLOUR", "such as white or #1a73e8"},
         {"plan", "N", "the Nth best way from one to the other (1, or the document's)"},
         {"route", "NAME", "guides, to follow the guides, or direct (guides)",
          keywordsOf<MorphRoute>()},
         {"images", "ROLE", "silhouettes or pictures (to suit the images)",
          keywordsOf<ImageRole>()},
         maxCirclesOption(),
         {"transparent", {}, "leave the ground of PNG frames and APNG clear, not white"},
         {"literal", {}, "fit circles, and only move them to their partners, as first published"},
         jsonOption()},
        runMorph};
}

} // namespace tawami::cli
