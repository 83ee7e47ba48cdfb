#include "core/io/paint/cairo_surface.h"

#include "core/base/overloaded.h"
#include "core/io/errors.h"
#include "core/io/qt_types.h"

#include <QScopedValueRollback>

#include <cairo-pdf.h>

namespace tawami::paint {

namespace {

struct CairoDeleter {
    void operator()(cairo_t* context) const { cairo_destroy(context); }
    void operator()(cairo_surface_t* target) const { cairo_surface_destroy(target); }
    void operator()(cairo_pattern_t* pattern) const { cairo_pattern_destroy(pattern); }
};
using CairoContext = std::unique_ptr<cairo_t, CairoDeleter>;
using CairoTarget = std::unique_ptr<cairo_surface_t, CairoDeleter>;
using CairoPattern = std::unique_ptr<cairo_pattern_t, CairoDeleter>;

cairo_matrix_t toCairo(const Affine& map) {
    return {map.xAxis.x, map.xAxis.y, map.yAxis.x, map.yAxis.y, map.origin.x, map.origin.y};
}

cairo_operator_t toCairo(BlendMode blend) {
    // Cairo lists the others in the order of CSS, as we do.
    return blend == BlendMode::Normal ? CAIRO_OPERATOR_OVER
                                      : static_cast<cairo_operator_t>(CAIRO_OPERATOR_MULTIPLY +
                                                                      static_cast<int>(blend) - 1);
}

/// Shares the image's memory, and keeps it alive.
CairoTarget targetOver(const QImage& image) {
    static constexpr cairo_user_data_key_t kOwner{};
    CairoTarget target(cairo_image_surface_create_for_data(
        const_cast<uchar*>(image.constBits()), CAIRO_FORMAT_ARGB32, image.width(), image.height(),
        static_cast<int>(image.bytesPerLine())));
    cairo_surface_set_user_data(target.get(), &kOwner, new QImage(image),
                                [](void* owner) { delete static_cast<QImage*>(owner); });
    return target;
}

CairoPattern placed(CairoPattern pattern, const Affine& toDevice) {
    const cairo_matrix_t matrix = toCairo(toDevice.inverse().value_or(Affine{}));
    cairo_pattern_set_matrix(pattern.get(), &matrix);
    return pattern;
}

CairoPattern toCairo(const Texture& texture, cairo_extend_t extend) {
    const CairoTarget image = targetOver(texture.image);
    if (texture.file && texture.file->starts_with("\xff\xd8")) {
        auto* file = new std::string(*texture.file);
        cairo_surface_set_mime_data(
            image.get(), CAIRO_MIME_TYPE_JPEG, reinterpret_cast<const uchar*>(file->data()),
            file->size(), [](void* owner) { delete static_cast<std::string*>(owner); }, file);
    }
    CairoPattern pattern(cairo_pattern_create_for_surface(image.get()));
    cairo_pattern_set_extend(pattern.get(), extend);
    cairo_pattern_set_filter(pattern.get(),
                             texture.isSmooth ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    return placed(std::move(pattern), texture.toDevice);
}

CairoPattern toCairo(const Gradient& gradient, double opacity) {
    constexpr std::array kExtends{CAIRO_EXTEND_PAD, CAIRO_EXTEND_REFLECT, CAIRO_EXTEND_REPEAT};
    CairoPattern pattern(gradient.kind == Gradient::Kind::Linear
                             ? cairo_pattern_create_linear(0, 0, 1, 0)
                             : cairo_pattern_create_radial(gradient.focus.x, gradient.focus.y,
                                                           gradient.focalRadius, 0, 0, 1));
    cairo_pattern_set_extend(pattern.get(), kExtends[static_cast<int>(gradient.spread)]);
    for (const auto& [offset, colour] : gradient.stops)
        cairo_pattern_add_color_stop_rgba(pattern.get(), offset, colour.red / 255.0,
                                          colour.green / 255.0, colour.blue / 255.0,
                                          opacity * colour.alpha / 255);
    return placed(std::move(pattern), gradient.toDocument);
}

/// A PDF viewer shows the fill of a straight line as a hairline, where SVG shows nothing.
bool isStraight(const QPainterPath& path, int first, int end) {
    constexpr double kThinnest = 1e-6;
    const auto offset = [&](int i) {
        return fromQt(QPointF(path.elementAt(i)) - QPointF(path.elementAt(first)));
    };
    Vec2 direction;
    for (int i = first; i < end; ++i) {
        if (std::abs(cross(direction, offset(i))) > kThinnest)
            return false;
        direction = direction == Vec2{} ? normalized(offset(i)) : direction;
    }
    return true;
}

class CairoSurface final : public Surface {
public:
    explicit CairoSurface(cairo_t* context) : m_context(context) {}

    void fill(const QPainterPath& path, const Brush& brush) override {
        withSource(brush, [&] {
            setArea(path);
            cairo_fill(m_context);
        });
    }

    void stroke(const QPainterPath& path, const Stroke& stroke, const Brush& brush) override {
        withSource(brush, [&] {
            const cairo_matrix_t stretch = toCairo(stroke.stretch);
            cairo_transform(m_context, &stretch);
            cairo_set_line_width(m_context, stroke.width);
            cairo_set_line_cap(m_context, static_cast<cairo_line_cap_t>(stroke.cap));
            cairo_set_line_join(m_context, static_cast<cairo_line_join_t>(stroke.join));
            cairo_set_miter_limit(m_context, std::max(stroke.miterLimit, 1.0));
            cairo_set_dash(m_context, stroke.dashes.data(), static_cast<int>(stroke.dashes.size()),
                           stroke.dashOffset);
            forEachSubpath(path, [&](int first, int end) { addSubpath(path, first, end); });
            cairo_stroke(m_context);
        });
    }

    void draw(const Texture& texture) override {
        cairo_set_source(m_context, toCairo(texture, CAIRO_EXTEND_NONE).get());
        cairo_paint_with_alpha(m_context, m_opacity);
    }

    void faded(double opacity, const Painting& paint) override {
        const QScopedValueRollback inner(m_opacity, m_opacity * opacity);
        paint();
    }

    void clipped(const QPainterPath& clip, const Painting& paint) override {
        cairo_save(m_context);
        setArea(clip);
        cairo_clip(m_context);
        paint();
        cairo_restore(m_context);
    }

    void layered(const Rect& area, double opacity, BlendMode blend,
                 const Painting& paint) override {
        within(area, [&] {
            cairo_set_source(m_context, groupOf(paint).get());
            cairo_set_operator(m_context, toCairo(blend));
            cairo_paint_with_alpha(m_context, m_opacity * opacity);
        });
    }

    void masked(const Rect& area, const Painting& mask, const Painting& paint) override {
        within(area, [&] {
            const CairoPattern strength =
                groupOf([&, opacity = m_opacity] { faded(opacity, mask); });
            cairo_set_source(m_context, groupOf(paint).get());
            cairo_mask(m_context, strength.get());
        });
    }

private:
    void within(const Rect& area, const Painting& paint) {
        QPainterPath box;
        box.addRect(toQt(area.roundedOut()));
        clipped(box, paint);
    }

    CairoPattern groupOf(const Painting& paint) {
        const QScopedValueRollback opaque(m_opacity, 1.0);
        cairo_push_group(m_context);
        paint();
        return CairoPattern(cairo_pop_group(m_context));
    }

    void withSource(const Brush& brush, const Painting& paint) {
        cairo_save(m_context);
        match(
            brush,
            [&](Colour colour) {
                cairo_set_source_rgba(m_context, colour.red / 255.0, colour.green / 255.0,
                                      colour.blue / 255.0, m_opacity * colour.alpha / 255);
                paint();
            },
            [&](const Gradient& gradient) {
                cairo_set_source(m_context, toCairo(gradient, m_opacity).get());
                paint();
            },
            [&](const Texture& texture) {
                cairo_set_source(m_context, toCairo(texture, CAIRO_EXTEND_REPEAT).get());
                if (m_opacity == 1) {
                    paint();
                    return;
                }
                cairo_set_source(m_context, groupOf(paint).get());
                cairo_paint_with_alpha(m_context, m_opacity);
            });
        cairo_restore(m_context);
    }

    void setArea(const QPainterPath& path) {
        cairo_set_fill_rule(m_context, path.fillRule() == Qt::OddEvenFill
                                           ? CAIRO_FILL_RULE_EVEN_ODD
                                           : CAIRO_FILL_RULE_WINDING);
        forEachSubpath(path, [&](int first, int end) {
            if (!isStraight(path, first, end))
                addSubpath(path, first, end);
        });
    }

    static void forEachSubpath(const QPainterPath& path,
                               const std::function<void(int first, int end)>& visit) {
        for (int first = 0, end = 1; end <= path.elementCount(); ++end) {
            if (end == path.elementCount() || path.elementAt(end).isMoveTo())
                visit(std::exchange(first, end), end);
        }
    }

    void addSubpath(const QPainterPath& path, int first, int end) {
        const auto at = [&](int i) { return path.elementAt(i); };
        cairo_move_to(m_context, at(first).x, at(first).y);
        for (int i = first + 1; i < end; ++i) {
            if (at(i).isLineTo())
                cairo_line_to(m_context, at(i).x, at(i).y);
            else if (at(i).isCurveTo())
                cairo_curve_to(m_context, at(i).x, at(i).y, at(i + 1).x, at(i + 1).y, at(i + 2).x,
                               at(i + 2).y);
        }
        // That is how a QPainterPath is closed.
        if (end - first > 1 && QPointF(at(first)) == QPointF(at(end - 1)))
            cairo_close_path(m_context);
    }

    cairo_t* m_context;
    double m_opacity = 1;
};

/// Cairo cannot write this key of PDF 1.6. It takes the place of the page's indentation, since the
/// cross-reference table holds byte offsets.
void setUserUnit(QByteArray& pdf, int unit) {
    const qsizetype first = pdf.lastIndexOf("/Type /Page ");
    const qsizetype size = pdf.indexOf("/Resources", first) - first;
    QByteArray page = pdf.mid(first, size).replace("\n   ", "\n").replace("\n   ", "\n");
    page += "/UserUnit " + QByteArray::number(unit) + ' ';
    if (first < 0 || page.size() > size)
        throw FormatError("the page is too large for a PDF");
    pdf.replace(first, size, page.leftJustified(size)).replace(0, 8, "%PDF-1.6");
}

} // namespace

QByteArray pdfOf(Vec2 points, Vec2 deviceSize, const std::function<void(Surface&)>& paint) {
    // In a page's own units. Readers refuse more.
    constexpr double kLongestSide = 14'400;
    const int unit = static_cast<int>(std::ceil(std::max(points.x, points.y) / kLongestSide));
    points = points / unit;
    QByteArray bytes;
    const auto append = [](void* file, const uchar* data, unsigned size) {
        static_cast<QByteArray*>(file)->append(reinterpret_cast<const char*>(data), size);
        return CAIRO_STATUS_SUCCESS;
    };
    const CairoTarget page(cairo_pdf_surface_create_for_stream(append, &bytes, points.x, points.y));
    cairo_pdf_surface_set_metadata(page.get(), CAIRO_PDF_METADATA_CREATOR, "Tawami");
    // Later versions may pack the page's dictionary.
    if (unit > 1)
        cairo_pdf_surface_restrict_to_version(page.get(), CAIRO_PDF_VERSION_1_4);
    // Without a date, equal documents give equal bytes.
    cairo_pdf_surface_set_metadata(page.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
    const CairoContext context(cairo_create(page.get()));
    cairo_scale(context.get(), points.x / deviceSize.x, points.y / deviceSize.y);
    CairoSurface surface(context.get());
    paint(surface);
    cairo_surface_finish(page.get());
    for (const cairo_status_t status :
         {cairo_status(context.get()), cairo_surface_status(page.get())}) {
        if (status != CAIRO_STATUS_SUCCESS)
            throw FormatError(QString("the PDF could not be made: ") +
                              cairo_status_to_string(status));
    }
    if (unit > 1)
        setUserUnit(bytes, unit);
    return bytes;
}

void blendOnto(QImage& backdrop, const QImage& layer, BlendMode blend, double opacity) {
    backdrop.detach();
    const CairoContext context(cairo_create(targetOver(backdrop).get()));
    cairo_set_source_surface(context.get(), targetOver(layer).get(), 0, 0);
    cairo_set_operator(context.get(), toCairo(blend));
    cairo_paint_with_alpha(context.get(), opacity);
}

} // namespace tawami::paint
