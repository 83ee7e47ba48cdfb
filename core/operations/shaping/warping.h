#pragma once

#include "core/operations/structure/arrange.h"
#include "core/warp/picture_mesh.h"
#include "core/warp/warp_path.h"

namespace tawami {

/// Every contour of the visible objects, in order.
Path guidesIn(const Document& document);

/// Adds guides that are not bent yet. Lines become cubics, so that a drag bends them.
Document withGuidesAdded(Document document, const Path& guides);
Document withoutGuide(Document document, std::size_t guide);

/// The document with its warp made permanent, and no guides. It acts on the objects that are
/// neither hidden nor locked, and on their clips and masks. Outlines are refitted to `tolerance`,
/// by default one too small to see. Throws Cancelled, or std::length_error for a vast picture.
Document withWarpApplied(Document document, std::optional<double> tolerance = {},
                         const Progress& progress = {});

/// Shows one document under any bending of its guides, quickly and approximately.
class WarpPreview {
public:
    explicit WarpPreview(Document document);

    /// Whether `document` differs from that one in nothing but how its guides are bent.
    [[nodiscard]] bool suits(const Document& document) const;

    struct Result {
        Document document;
        /// A square grid over the page, warped too.
        Path grid;
    };

    [[nodiscard]] Result bent(const Path& guides) const;

private:
    struct Part {
        std::size_t index = 0;
        std::variant<SampledPath, PictureMesh> sampled;
        double resolution = 1;
        /// Where the points of its circles start, if they have colours to carry.
        std::optional<std::size_t> circles;
    };

    Document m_document;
    WarpField m_field;
    std::vector<Part> m_parts;
    /// Of the clips and masks, in the order in which they are bent.
    std::vector<SampledPath> m_effectOutlines;
    std::optional<SampledPath> m_grid;
    WarpField::Binding m_binding;
};

} // namespace tawami
