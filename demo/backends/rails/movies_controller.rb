class MoviesController < ActionController::Base
  protect_from_forgery with: :exception
  helper RulesHelper
  prepend_view_path __dir__
  before_action { @movie = params[:id] ? Movie.find(params[:id]) : Movie.new } # Authorize here.

  def check
    # Assigning tag_ids to a saved record writes at once, so the transaction always rolls back.
    Movie.transaction(requires_new: true) do
      @movie.assign_attributes(movie_params)
      @movie.validate
      own = @movie.errors.to_hash.reject { |key, _| key.start_with?("reviews.") }
      render json: { errors: own.merge(row_errors(:reviews)) }
      raise ActiveRecord::Rollback
    end
  end

  def new
    @movie.reviews.build
    render template: "form"
  end

  def edit = render(template: "form")

  def create
    @movie.update(movie_params) ? redirect_to(movies_path) : render(template: "form", status: 422)
  end
  alias update create

  def index = render(json: Movie.all.as_json(methods: :tag_ids, include: :reviews))

  private

  def movie_params
    params.require(:movie).permit(:title, tag_ids: [], reviews_attributes: %i[id stars _destroy])
  end

  # Errors under the names that were submitted. index_errors would count only the rows that changed.
  def row_errors(association)
    records = @movie.public_send(association).to_a.reject(&:marked_for_destruction?)
    built = records.select(&:new_record?)
    movie_params["#{association}_attributes"].to_h.each_with_object({}) do |(key, row), errors|
      next if ActiveModel::Type::Boolean.new.cast(row["_destroy"])

      record = row["id"].present? ? records.find { |each| each.id.to_s == row["id"] } : built.shift
      record.errors.to_hash.each do |attribute, messages|
        errors["movie[#{association}_attributes][#{key}][#{attribute}]"] = messages
      end
    end
  end
end
