# Renews tokens before it reads the form, as an app with a rotating refresh token does, and then stores what it reads.
class UndoingController < ApplicationController
  READERS = {
    "params" => -> { params[:person][:name] },
    "require" => -> { params.require(:person)[:name] },
    "permit" => -> { params.permit(:id, person: [:name])[:person][:name] },
    "whole" => -> { params.to_unsafe_h.dig("person", "name") },
    "request" => -> { request.parameters.dig("person", "name") },
    "body" => -> { request.POST["person"]["name"] },
    "raw" => -> { request.raw_post },
    "filtered" => -> { request.filtered_parameters.to_json },
    "password" => -> { BCrypt::Password.create("secret", cost: 4).is_password?("guess").to_s },
    "none" => -> {}
  }.freeze

  check_form :update, :failing, :locked

  around_action(only: :locked) { |_, action| person.with_lock { action.call } }
  before_action(except: :show) { params[:lock] ? person.with_lock { renew_and_read } : renew_and_read }
  before_action { redirect_to "/sign_in" if params[:expired] }
  before_action { Person.find(0) if params[:missing] }

  def update
    store("in the action")
    answer_check(person, values)
  end
  alias locked update

  def failing = raise("Out of order")

  def show
    notes = Note.where.not(text: "first")
    render json: { notes: notes.pluck(:text), session: session.to_hash.except("session_id"),
                   cookies: cookies.to_h.except("session") }
    notes.delete_all
  end

  private

  def renew_and_read
    # None of these is a value of the form's.
    params.values_at(:authenticity_token, :_method, :id)
    params.permit(:id, filter: [:year])
    store("renewed") unless params[:idle]
    value = instance_exec(&READERS.fetch(params.fetch(:by, "params")))
    store("after reading #{value}") if value
    reset_session if params[:reset]
  end

  def store(text)
    Note.new(text: text).save(validate: false)
    (session["token"] ||= {})["value"] = cookies[:token] = text
    response.set_cookie("direct", text)
  end
end
