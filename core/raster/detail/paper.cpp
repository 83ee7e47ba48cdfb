#include "core/raster/detail/paper.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"

#include <array>
#include <cmath>

namespace tawami::raster_detail {

namespace {

/// Some of the pixels of one square block, evenly spread.
void sampleBlock(const GreyImage& image, Pixel block, int size, int flip,
                 std::vector<int>& values) {
    constexpr int kSamplesAcross = 12;
    const int stride = std::max(1, size / kSamplesAcross);
    values.clear();
    for (int y = block.y * size; y < std::min((block.y + 1) * size, image.height()); y += stride) {
        for (int x = block.x * size; x < std::min((block.x + 1) * size, image.width()); x += stride)
            values.push_back(image[{x, y}] ^ flip);
    }
}

/// In pixels. A smaller block has too few to tell paper from ink.
constexpr int kSmallestPaperBlock = 8;

int blocksAcross(int pixels, int size) {
    return (pixels + size - 1) / size;
}

struct Block {
    /// The mean of its bright pixels, their share of it, and their roughness.
    float brightness = 0;
    float share = 0;
    float noise = 0;
    bool isPaper = false;
};

Block describeBlock(const std::vector<int>& values) {
    constexpr double kBrightBand = 0.84;
    const double least = kBrightBand * std::ranges::max(values);
    double sum = 0;
    double count = 0;
    double steps = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] >= least) {
            sum += values[i];
            ++count;
            steps += i > 0 && values[i - 1] >= least ? std::abs(values[i] - values[i - 1]) : 0;
        }
    }
    const double mean = std::max(sum / count, 1.0);
    return {static_cast<float>(mean), static_cast<float>(count / std::ssize(values)),
            static_cast<float>(steps / count / mean)};
}

/// Marks the blocks that can be reached from a seed without passing next to a much brighter one.
template <class IsSeed>
void floodPaper(Grid<Block>& blocks, const IsSeed& isSeed) {
    constexpr double kSuddenStep = 0.8;
    std::vector<Pixel> frontier;
    const auto enter = [&](Pixel at) {
        bool isGentle = !blocks[at].isPaper;
        forEachNeighbour(blocks, at, [&](Pixel next) {
            isGentle = isGentle && blocks[at].brightness >= kSuddenStep * blocks[next].brightness;
        });
        if (isGentle) {
            blocks[at].isPaper = true;
            frontier.push_back(at);
        }
    };
    forEachPixel(blocks, [&](Pixel at) {
        if (isSeed(at))
            enter(at);
    });
    while (!frontier.empty()) {
        const Pixel at = frontier.back();
        frontier.pop_back();
        forEachNeighbour(blocks, at, enter);
    }
}

/// The brightness of the blocks that are mostly paper, continued smoothly over the others.
Grid<float> interpolatePaper(const Grid<Block>& blocks) {
    constexpr double kMostlyPaper = 0.5;
    constexpr int kSmoothingRounds = 12;
    const bool hasClearBlocks = std::ranges::any_of(
        blocks.values(), [](const Block& b) { return b.isPaper && b.share > kMostlyPaper; });
    Grid<float> result(blocks.width(), blocks.height());
    std::vector<Pixel> order;
    forEachPixel(blocks, [&](Pixel at) {
        if (blocks[at].isPaper && (blocks[at].share > kMostlyPaper || !hasClearBlocks)) {
            result[at] = blocks[at].brightness;
            order.push_back(at);
        }
    });
    const std::size_t known = order.size();
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Pixel at = order[i];
        forEachNeighbour(result, at, [&](Pixel next) {
            if (result[next] == 0) {
                result[next] = result[at];
                order.push_back(next);
            }
        });
    }
    for (int round = 0; round < kSmoothingRounds; ++round) {
        for (const Pixel at : std::span(order).subspan(known)) {
            float sum = 0;
            float count = 0;
            forEachNeighbour(result, at, [&](Pixel next) {
                sum += result[next];
                ++count;
            });
            result[at] = sum / count;
        }
    }
    return result;
}

} // namespace

bool isPaperDark(const GreyImage& image) {
    constexpr int kBlocksAcross = 16;
    // So high that only blocks with both ink and paper have a say.
    constexpr int kContrastPower = 4;
    // Shares of the pixels that are dark.
    constexpr double kNearlyAll = 0.9;
    constexpr double kMost = 0.6;
    constexpr double kSome = 0.3;
    const int size =
        std::max(kSmallestPaperBlock, std::max(image.width(), image.height()) / kBlocksAcross);
    const Grid<char> blocks(blocksAcross(image.width(), size), blocksAcross(image.height(), size));
    // Where there is contrast: the level between ink and paper, and which of them there is less of.
    double contrast = 0;
    double middle = 0;
    double darkShare = 0;
    std::vector<int> values;
    std::vector<int> everywhere;
    forEachPixel(blocks, [&](Pixel block) {
        sampleBlock(image, block, size, 0, values);
        const auto [low, high] = std::ranges::minmax(values);
        const double weight = std::pow(high - low, kContrastPower);
        const double level = 0.5 * (low + high);
        contrast += weight;
        middle += weight * level;
        darkShare += weight * std::ranges::count_if(values, [&](int v) { return v < level; }) /
                     std::ssize(values);
        everywhere.insert(everywhere.end(), values.begin(), values.end());
    });
    middle = contrast > 0 ? middle / contrast : 127.5;
    darkShare = contrast > 0 ? darkShare / contrast : 0.5;

    std::vector<int> rim(image.row(0).begin(), image.row(0).end());
    rim.insert(rim.end(), image.row(image.height() - 1).begin(),
               image.row(image.height() - 1).end());
    for (int y = 0; y < image.height(); ++y)
        rim.insert(rim.end(), {image[{0, y}], image[{image.width() - 1, y}]});
    const auto shareDark = [&](const std::vector<int>& pixels) {
        return 1.0 * std::ranges::count_if(pixels, [&](int v) { return v < middle; }) /
               std::ssize(pixels);
    };
    // Thin marks are the ink whatever surrounds the page. Otherwise the paper is what lies at the
    // rim, and in doubt it is light.
    constexpr double kThin = 0.3;
    if (darkShare < kThin)
        return false;
    const double darkRim = shareDark(rim);
    return darkRim > kNearlyAll || (darkRim > kMost && shareDark(everywhere) > kMost) ||
           (darkShare > 1 - kThin && darkRim > kSome);
}

Paper Paper::estimate(const GreyImage& image, bool isDark) {
    // More would follow the light more closely, but fall inside strokes more often.
    constexpr int kBlocksAcross = 48;
    Paper paper;
    paper.m_isDark = isDark;
    paper.m_blockSize =
        std::max(kSmallestPaperBlock, std::max(image.width(), image.height()) / kBlocksAcross);
    Grid<Block> blocks(blocksAcross(image.width(), paper.m_blockSize),
                       blocksAcross(image.height(), paper.m_blockSize));
    std::vector<int> values;
    forEachPixel(blocks, [&](Pixel block) {
        sampleBlock(image, block, paper.m_blockSize, isDark ? 255 : 0, values);
        blocks[block] = describeBlock(values);
    });

    constexpr double kNearlyAsBright = 0.85;
    const float brightest = std::ranges::max(blocks.values(), {}, &Block::brightness).brightness;
    floodPaper(blocks,
               [&](Pixel at) { return blocks[at].brightness >= kNearlyAsBright * brightest; });
    // Paper that thick strokes enclose is as bright as the paper around them suggests.
    const Grid<float> expected = interpolatePaper(blocks);
    floodPaper(blocks,
               [&](Pixel at) { return blocks[at].brightness >= kNearlyAsBright * expected[at]; });
    paper.m_blocks = interpolatePaper(blocks);

    std::vector<double> noises;
    for (const Block& block : blocks.values()) {
        if (block.isPaper)
            noises.push_back(block.noise);
    }
    paper.m_noise = quantile(std::move(noises), 0.5);
    return paper;
}

Paper Paper::even(int brightness, bool isDark) {
    Paper paper;
    paper.m_isDark = isDark;
    paper.m_blocks = {1, 1, static_cast<float>(std::max(brightness, 1))};
    return paper;
}

std::vector<float> Paper::reciprocalsAlong(int y, int width) const {
    const float place = std::clamp((static_cast<float>(y) + 0.5F) / m_blockSize - 0.5F, 0.0F,
                                   m_blocks.height() - 1.0F);
    const int above = static_cast<int>(place);
    const auto atColumn = [&](int column) {
        const int x = std::clamp(column, 0, m_blocks.width() - 1);
        return 1 / std::lerp(m_blocks[{x, above}],
                             m_blocks[{x, std::min(above + 1, m_blocks.height() - 1)}],
                             place - above);
    };
    std::vector<float> row(width);
    for (int column = -1, from = -m_blockSize / 2; from < width; ++column, from += m_blockSize) {
        const float left = atColumn(column);
        const float slope = (atColumn(column + 1) - left) / m_blockSize;
        for (int x = std::max(from, 0), end = std::min(from + m_blockSize, width); x < end; ++x)
            row[x] = left + slope * static_cast<float>(x - from);
    }
    return row;
}

double Paper::brightnessAt(Pixel at) const {
    return bilinear(centreOf(at) / m_blockSize,
                    [&](Pixel block) { return clampedAt(m_blocks, block); });
}

} // namespace tawami::raster_detail
