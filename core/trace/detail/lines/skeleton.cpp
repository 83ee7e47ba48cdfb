#include "core/trace/detail/lines/skeleton.h"

#include "core/geometry/rect.h"

#include <map>
#include <optional>
#include <queue>
#include <utility>

namespace tawami::trace_detail {

namespace {

/// Clockwise from the right.
constexpr std::array<Pixel, 8> kAround{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

bool isSet(const Mask& mask, Pixel pixel) {
    return mask.contains(pixel) && mask[pixel] != 0;
}

int neighbourCount(const Mask& mask, Pixel pixel) {
    return static_cast<int>(
        std::ranges::count_if(kAround, [&](Pixel step) { return isSet(mask, pixel + step); }));
}

/// Yokoi's connectivity number is 1: taking the pixel away splits nothing and opens no hole.
bool isSimple(const Mask& mask, Pixel pixel) {
    int number = 0;
    for (std::size_t i = 0; i < kAround.size(); i += 2)
        number += int{!isSet(mask, pixel + kAround[i]) &&
                      (isSet(mask, pixel + kAround[i + 1]) ||
                       isSet(mask, pixel + kAround[(i + 2) % kAround.size()]))};
    return number == 1;
}

/// Whether its disc is not inside a neighbour's, near enough.
bool isOnMedialAxis(const Field& depths, Pixel pixel) {
    // Along a spur into a corner the depth climbs at this rate or less, if the corner is sharper
    // than about 80°. Steps in the border make faster ones.
    constexpr double kSteepest = 0.65;
    return std::ranges::none_of(kAround, [&](Pixel step) {
        return depths.contains(pixel + step) &&
               depths[pixel + step] - depths[pixel] > kSteepest * std::hypot(step.x, step.y);
    });
}

/// Peels off the simple pixels that are not on the medial axis, the shallowest first.
void peel(Mask& mask, const Field& depths) {
    using Entry = std::tuple<float, int, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    Mask isQueued(mask.width(), mask.height());
    const auto enqueue = [&](Pixel pixel) {
        if (mask[pixel] != 0 && std::exchange(isQueued[pixel], 1) == 0)
            queue.emplace(depths[pixel], pixel.y, pixel.x);
    };
    forEachPixel(mask, [&](Pixel pixel) {
        if (mask[pixel] != 0 && isSimple(mask, pixel))
            enqueue(pixel);
    });
    while (!queue.empty()) {
        const Pixel pixel{std::get<2>(queue.top()), std::get<1>(queue.top())};
        queue.pop();
        isQueued[pixel] = 0;
        if (isSimple(mask, pixel) && !isOnMedialAxis(depths, pixel)) {
            mask[pixel] = 0;
            forEachNeighbour(mask, pixel, enqueue);
        }
    }
}

/// Leaves lines one pixel wide. It takes one side at a time, or a line of two would be eaten from
/// its end.
void thin(Mask& mask) {
    std::vector<Pixel> pixels;
    forEachPixel(mask, [&](Pixel pixel) {
        if (mask[pixel] != 0)
            pixels.push_back(pixel);
    });
    for (std::size_t before = 0; before != pixels.size();) {
        before = pixels.size();
        for (const Pixel side : {Pixel{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
            const auto mayGo = [&](Pixel pixel) {
                return isSimple(mask, pixel) && neighbourCount(mask, pixel) > 1;
            };
            std::vector<Pixel> exposed;
            std::ranges::copy_if(pixels, std::back_inserter(exposed), [&](Pixel pixel) {
                return !isSet(mask, pixel + side) && mayGo(pixel);
            });
            for (const Pixel pixel : exposed)
                mask[pixel] = mayGo(pixel) ? 0 : 1;
            std::erase_if(pixels, [&](Pixel pixel) { return mask[pixel] == 0; });
        }
    }
}

class BranchWalk {
public:
    explicit BranchWalk(const Mask& mask) : m_mask(mask), m_isWalked(mask.width(), mask.height()) {
        Mask taken(mask.width(), mask.height());
        std::vector<Pixel> nodePixels;
        forEachPixel(mask, [&](Pixel pixel) {
            if (mask[pixel] == 0 || neighbourCount(mask, pixel) == 2)
                return;
            nodePixels.push_back(pixel);
            if (neighbourCount(mask, pixel) < 2)
                addNode({&pixel, 1});
            else if (taken[pixel] == 0)
                addNode(floodFrom(pixel, taken, [&](Pixel next) {
                    return mask[next] != 0 && neighbourCount(mask, next) > 2;
                }));
        });
        for (const Pixel pixel : nodePixels)
            walkFrom(pixel);
        forEachPixel(mask, [&](Pixel pixel) {
            if (mask[pixel] != 0 && m_isWalked[pixel] == 0) {
                addNode({&pixel, 1});
                walkFrom(pixel);
            }
        });
    }

    Skeleton take() { return std::move(m_skeleton); }

private:
    void addNode(std::span<const Pixel> pixels) {
        for (const Pixel pixel : pixels)
            m_nodes[{pixel.y, pixel.x}] = m_skeleton.nodeCount;
        ++m_skeleton.nodeCount;
    }

    [[nodiscard]] std::optional<int> nodeAt(Pixel pixel) const {
        const auto found = m_nodes.find({pixel.y, pixel.x});
        return found == m_nodes.end() ? std::nullopt : std::optional(found->second);
    }

    void walkFrom(Pixel start) {
        const int node = nodeAt(start).value_or(0);
        m_isWalked[start] = 1;
        if (neighbourCount(m_mask, start) == 0)
            m_skeleton.branches.push_back({{start}, {node, node}});
        for (const Pixel step : kAround) {
            if (!isSet(m_mask, start + step) || m_isWalked[start + step] != 0 ||
                nodeAt(start + step) == node)
                continue;
            std::vector<Pixel> pixels{start, start + step};
            while (!nodeAt(pixels.back())) {
                const Pixel here = pixels.back();
                m_isWalked[here] = 1;
                pixels.push_back(here + *std::ranges::find_if(kAround, [&](Pixel next) {
                                     return isSet(m_mask, here + next) &&
                                            here + next != pixels[pixels.size() - 2];
                                 }));
            }
            const int end = nodeAt(pixels.back()).value_or(0);
            m_skeleton.branches.push_back({std::move(pixels), {node, end}});
        }
    }

    const Mask& m_mask;
    Mask m_isWalked;
    std::map<std::pair<int, int>, int> m_nodes;
    Skeleton m_skeleton;
};

/// Takes the least of the whiskers at each junction off the mask. Returns whether there were any.
bool pruneWhiskers(Mask& mask, const Skeleton& skeleton, const Field& depths, double leastWhisker) {
    constexpr double kLeastShare = 0.15;
    std::map<int, std::pair<double, std::span<const Pixel>>> least;
    for (const SkeletonBranch& branch : skeleton.branches) {
        const bool isTipFirst = neighbourCount(mask, branch.pixels.front()) == 1;
        if (isTipFirst == (neighbourCount(mask, branch.pixels.back()) == 1))
            continue;
        const Pixel root = isTipFirst ? branch.pixels.back() : branch.pixels.front();
        double reach = 0;
        for (const Pixel pixel : branch.pixels)
            reach = std::max(reach, distance(centreOf(pixel), centreOf(root)) + depths[pixel] -
                                        depths[root]);
        const int junction = branch.nodes[isTipFirst ? 1 : 0];
        if (reach < std::max(leastWhisker, kLeastShare * depths[root]) &&
            (!least.contains(junction) || reach < least[junction].first))
            least[junction] = {
                reach,
                std::span(branch.pixels).subspan(isTipFirst ? 0 : 1, branch.pixels.size() - 1)};
    }
    for (const auto& [junction, whisker] : least) {
        for (const Pixel pixel : whisker.second)
            mask[pixel] = 0;
    }
    return !least.empty();
}

} // namespace

std::vector<int> Skeleton::degrees() const {
    std::vector<int> counts(nodeCount);
    for (const SkeletonBranch& branch : branches) {
        for (const int node : branch.nodes)
            ++counts[node];
    }
    return counts;
}

Field distanceTransform(const Mask& mask) {
    Field depths(mask.width(), mask.height());
    forEachPixel(mask, [&](Pixel at) {
        depths[at] = mask[at] == 0 ? 0 : 1 + (at.y > 0 ? depths[{at.x, at.y - 1}] : 0);
    });
    for (int y = mask.height() - 1; y >= 0; --y) {
        for (int x = 0; x < mask.width(); ++x)
            depths[{x, y}] =
                std::min(depths[{x, y}], 1 + (y + 1 < mask.height() ? depths[{x, y + 1}] : 0));
    }
    // Along each row, Felzenszwalb and Huttenlocher's lower envelope of parabolas.
    struct Parabola {
        double x = 0;
        double height = 0;
        double from = 0;
    };
    std::vector<Parabola> envelope;
    for (int y = 0; y < mask.height(); ++y) {
        const std::span<float> row = depths.row(y);
        envelope.assign(1, {-1, 0, -kInfinity});
        for (int x = 0; x <= mask.width(); ++x) {
            Parabola next{1.0 * x, x < mask.width() ? double{row[x]} * row[x] : 0};
            for (;; envelope.pop_back()) {
                const Parabola& last = envelope.back();
                next.from = (next.height + next.x * next.x - last.height - last.x * last.x) /
                            (2 * (next.x - last.x));
                if (next.from > last.from)
                    break;
            }
            envelope.push_back(next);
        }
        std::size_t k = 0;
        for (int x = 0; x < mask.width(); ++x) {
            while (k + 1 < envelope.size() && envelope[k + 1].from < x)
                ++k;
            row[x] = static_cast<float>(
                std::sqrt((x - envelope[k].x) * (x - envelope[k].x) + envelope[k].height));
        }
    }
    return depths;
}

Skeleton skeletonOf(Mask mask, const Field& depths, double leastWhisker) {
    constexpr int kMostPrunings = 6;
    peel(mask, depths);
    for (int round = 0;; ++round) {
        thin(mask);
        Skeleton skeleton = BranchWalk(mask).take();
        if (round == kMostPrunings || !pruneWhiskers(mask, skeleton, depths, leastWhisker))
            return skeleton;
    }
}

} // namespace tawami::trace_detail
