class ApplicationController < ActionController::Base
  layout "layout"
end

class RegistrationsController < Devise::RegistrationsController
  check_form(:create) { build_resource(sign_up_params) }
  check_form(:update) do
    values = account_update_params.except(:current_password)
    values = values.except(:password, :password_confirmation) if values[:password].blank?
    resource_class.find(resource.id).tap { |user| user.assign_attributes(values) }
  end
end

class MoviesController < ApplicationController
  wrap_parameters format: [:json]
  check_form(:create) { Movie.new(movie_params) }
  check_form(:update) { @movie.tap { |movie| movie.assign_attributes(movie_params) } }
  check_form(:publish, context: :publish) { Movie.new(movie_params) }
  check_form(:signup) { [User.new(params.require(:user).permit(:email)), Contact.new(params.require(:reach).permit!)] }
  check_form(:broken) { "no record" }

  before_action :authenticate_user!
  before_action { @movie = params[:id] ? Movie.find(params[:id]) : Movie.new }
  before_action(unless: -> { request.get? }) { flash.to_hash && params.to_unsafe_h && Visit.create! }
  after_action(unless: -> { request.get? }) { TRACES << "after_action" }

  def new = render(template: "form")
  def edit = render(template: "form")

  def create
    TRACES << action_name
    @movie.update(movie_params) ? redirect_to("/state") : render(template: "form", status: 422)
  end
  %i[update destroy publish signup broken].each { |name| alias_method name, :create }

  private

  def movie_params
    reviews = [:id, :stars, :_destroy, { replies_attributes: [:text] }]
    params.require(:movie).permit(:title, :studio_id, :released_on,
                                  tag_ids: [], poster_attributes: [:caption], reviews_attributes: reviews)
  end
end

class StateController < ApplicationController
  def show
    render json: { traces: TRACES, visits: Visit.count, users: User.count, notice: flash[:notice],
                   movies: Movie.all.as_json(methods: :tag_ids, include: :reviews) }
  end

  def leave_flash
    flash[:notice] = "Kept"
    head :ok
  end
end
