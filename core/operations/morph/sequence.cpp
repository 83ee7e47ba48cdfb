#include "core/operations/morph/sequence.h"

#include "core/operations/morph/morphing.h"
#include "core/operations/morph/timing.h"

#include <numeric>

namespace tawami {

namespace {

constexpr PlanChoice kSameCircles{MorphApproach::SameCircles};

template <class End, class AnyMorph>
std::vector<End*> shapesIn(AnyMorph& morph) {
    std::vector<End*> shapes;
    for (auto* end : {&morph.source, &morph.destination}) {
        if (*end)
            shapes.push_back(&**end);
    }
    for (End& shape : morph.laterShapes)
        shapes.push_back(&shape);
    return shapes;
}

/// The keys with these numbers, in this order.
std::vector<MorphKey> rearranged(const std::vector<MorphKey>& keys,
                                 std::span<const std::size_t> order) {
    // Circles that are the same from each shape to the next are the same in any order.
    const bool areSameCircles =
        std::ranges::all_of(std::span(keys).first(keys.size() - 1), [](const MorphKey& key) {
            return key.setUp.plan.choice == kSameCircles;
        });
    std::vector<MorphKey> result;
    result.reserve(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        MorphKey& key = result.emplace_back(keys[order[i]]);
        if (order[(i + 1) % order.size()] != (order[i] + 1) % keys.size())
            key.setUp = {.plan = {areSameCircles ? std::optional(kSameCircles) : std::nullopt}};
    }
    return result;
}

std::vector<std::size_t> numbersBelow(std::size_t count) {
    std::vector<std::size_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

/// The shape keeps its objects as they are, and the drawing loses them.
void takeBack(MorphEnd& shape, Document& document) {
    if (!std::exchange(shape.isLent, false))
        return;
    std::vector<Item> items = document.items();
    std::erase_if(
        items, [&](const Item& item) { return std::ranges::count(shape.objects, item.id()) > 0; });
    document.setItems(std::move(items));
    shape.objects.clear();
}

} // namespace

std::vector<MorphEnd*> shapesOf(Morph& morph) {
    return shapesIn<MorphEnd>(morph);
}

std::vector<const MorphEnd*> shapesOf(const Morph& morph) {
    return shapesIn<const MorphEnd>(morph);
}

std::size_t stepCountOf(const Morph& morph) {
    const std::size_t shapes = shapesOf(morph).size();
    return shapes < 2 ? 0 : shapes - (morph.playback.repeat == Repeat::Cycle ? 0 : 1);
}

std::vector<MorphKey> keysOf(const Morph& morph) {
    const std::vector<ShapeTiming> timings = timingsOf(morph);
    std::vector<StepSetUp> setUps = morph.laterSteps;
    setUps.insert(setUps.begin(), {morph.guides, morph.options.plan});
    setUps.resize(timings.size());
    std::vector<MorphKey> keys;
    for (const MorphEnd* shape : shapesOf(morph))
        keys.push_back({*shape, timings[keys.size()], std::move(setUps[keys.size()])});
    return keys;
}

Morph withKeys(Morph morph, std::span<const MorphKey> keys) {
    const bool staysEven = morph.playback.timings.empty() && keys.size() == shapesOf(morph).size();
    morph = {.options = {morph.options.route, morph.options.isLiteral}, .playback = morph.playback};
    std::vector<ShapeTiming> timings;
    for (const MorphKey& key : keys) {
        if (!morph.source) {
            morph.source = key.shape;
            std::tie(morph.guides, morph.options.plan) =
                std::pair(key.setUp.guides, key.setUp.plan);
        } else {
            if (morph.destination)
                morph.laterShapes.push_back(key.shape);
            else
                morph.destination = key.shape;
            morph.laterSteps.push_back(key.setUp);
        }
        timings.push_back(key.timing);
    }
    while (!morph.laterSteps.empty() && morph.laterSteps.back() == StepSetUp{})
        morph.laterSteps.pop_back();
    return staysEven || keys.size() < 2 ? morph : withTimings(std::move(morph), std::move(timings));
}

Morph stepOf(const Morph& morph, std::size_t step) {
    if (!morph.source || !morph.destination)
        return morph;
    const std::vector<const MorphEnd*> shapes = shapesOf(morph);
    Morph alone{*shapes.at(step), *shapes[(step + 1) % shapes.size()], morph.guides, morph.options};
    if (step > 0) {
        const StepSetUp setUp =
            step <= morph.laterSteps.size() ? morph.laterSteps[step - 1] : StepSetUp{};
        std::tie(alone.guides, alone.options.plan) = std::pair(setUp.guides, setUp.plan);
    }
    return alone;
}

Morph withStep(Morph morph, std::size_t step, Morph edited) {
    if (!morph.source || !morph.destination || !edited.source || !edited.destination)
        return edited;
    const std::vector<MorphEnd*> shapes = shapesOf(morph);
    *shapes.at(step) = std::move(*edited.source);
    *shapes[(step + 1) % shapes.size()] = std::move(*edited.destination);
    const MorphPlan first = morph.options.plan;
    morph.options = edited.options;
    if (step == 0) {
        morph.guides = std::move(edited.guides);
        return morph;
    }
    morph.options.plan = first;
    morph.laterSteps.resize(std::max(morph.laterSteps.size(), step));
    morph.laterSteps[step - 1] = {std::move(edited.guides), std::move(edited.options.plan)};
    return morph;
}

Morph withShapeInserted(Morph morph, std::size_t place, MorphEnd shape) {
    std::vector<MorphKey> keys = keysOf(morph);
    MorphKey key{std::move(shape)};
    if (!keys.empty()) {
        key.timing = keys[std::max<std::size_t>(place, 1) - 1].timing;
        keys[(place + keys.size() - 1) % keys.size()].setUp = {};
    }
    keys.insert(keys.begin() + static_cast<std::ptrdiff_t>(place), std::move(key));
    return withKeys(std::move(morph), keys);
}

Morph withShapeMoved(Morph morph, std::size_t from, std::size_t to) {
    const std::vector<MorphKey> keys = keysOf(morph);
    std::vector<std::size_t> order = numbersBelow(keys.size());
    std::erase(order, from);
    order.insert(order.begin() + static_cast<std::ptrdiff_t>(to), from);
    return withKeys(std::move(morph), rearranged(keys, order));
}

MorphEnd fittedTo(const MorphEnd& shape, const Rect& page) {
    const double scale =
        std::min(page.width() / shape.page.width(), page.height() / shape.page.height());
    if (shape.page == page || !std::isnormal(scale))
        return shape;
    const Affine map = Affine::translation(page.centre()) * Affine::scaling(scale) *
                       Affine::translation(-shape.page.centre());
    std::vector<Item> parts;
    for (const Item& part : shape.contents())
        parts.emplace_back(part.id(), transformed(part.object(), map));
    return shape.parts.empty() ? MorphEnd{parts[0], page}
                               : MorphEnd::ofParts(std::move(parts), page);
}

bool areOfUnlikeSize(const MorphEnd& one, const MorphEnd& other) {
    const double ratio = length(one.page.size()) / length(other.page.size());
    return std::max(ratio, 1 / ratio) >= 2;
}

bool isInDrawing(const MorphEnd& shape, const Document& document) {
    return std::ranges::any_of(shape.objects,
                               [&](ObjectId id) { return document.find(id) != nullptr; });
}

Document withShapeAtHand(Document document, std::size_t shape) {
    if (isInDrawing(*shapesOf(document.morph()).at(shape), document))
        return document;
    document = withShapeTakenBack(std::move(document));
    Morph morph = document.morph();
    MorphEnd& wanted = *shapesOf(morph)[shape];
    if (document.items().empty())
        document.setPage(wanted.page);
    wanted.objects.clear();
    for (const Item& part : wanted.contents())
        wanted.objects.push_back(document.add(part.object()));
    wanted.isLent = true;
    return withMorph(std::move(document), std::move(morph));
}

Document withShapeTakenBack(Document document) {
    Morph morph = withLiveEnds(document.morph(), document);
    for (MorphEnd* shape : shapesOf(morph))
        takeBack(*shape, document);
    return withMorph(std::move(document), std::move(morph));
}

Document withShapeDuplicated(Document document, std::size_t shape) {
    document = withShapeAtHand(std::move(document), shape);
    const Morph morph = withLiveEnds(document.morph(), document);
    std::vector<MorphKey> keys = keysOf(morph);
    MorphKey copy = keys[shape];
    keys[shape].shape.objects.clear();
    keys[shape].shape.isLent = false;
    for (MorphKey& key : keys)
        takeBack(key.shape, document);
    copy.shape.isLent = true;
    keys[shape].setUp = {};
    if (std::holds_alternative<Metacircles>(copy.shape.item->shape)) {
        keys[shape].setUp.plan.choice = kSameCircles;
        if (keys.size() == 1)
            copy.setUp = keys[shape].setUp;
    }
    keys.insert(keys.begin() + static_cast<std::ptrdiff_t>(shape) + 1, std::move(copy));
    return withMorph(std::move(document), withKeys(morph, keys));
}

Document withoutShape(Document document, std::size_t shape) {
    const Morph morph = withLiveEnds(document.morph(), document);
    std::vector<MorphKey> keys = keysOf(morph);
    const bool wasLent = keys.at(shape).shape.isLent;
    takeBack(keys[shape].shape, document);
    std::vector<std::size_t> order = numbersBelow(keys.size());
    std::erase(order, shape);
    document.setMorph(withKeys(morph, rearranged(keys, order)));
    return wasLent && !order.empty()
               ? withShapeAtHand(std::move(document), std::min(shape, order.size() - 1))
               : document;
}

} // namespace tawami
