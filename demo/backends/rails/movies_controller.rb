class MoviesController < ActionController::Base
  check_form :create, :update

  protect_from_forgery with: :exception
  prepend_view_path __dir__
  before_action { @movie = params[:id] ? Movie.find(params[:id]) : Movie.new }

  def index = render(json: Movie.all.as_json(methods: :tag_ids, include: :reviews))

  def new
    @movie.reviews.build
    render template: "form"
  end

  def edit = render(template: "form")

  def create
    return if answer_check(@movie, movie_params)

    @movie.update(movie_params) ? redirect_to(movies_path) : render(template: "form", status: 422)
  end
  alias update create

  private

  def movie_params
    params.require(:movie).permit(:title, tag_ids: [], reviews_attributes: %i[id stars _destroy])
  end
end
