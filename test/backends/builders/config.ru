# One form, as Rails's scaffold writes it.
require "securerandom"
require "rails"
require "action_controller/railtie"
require "active_model"

class App < Rails::Application
  config.root = __dir__
  config.action_view.form_with_generates_ids = true
  config.eager_load = false
  config.logger = Logger.new($stderr, level: :error)
  config.secret_key_base = SecureRandom.hex(32)
  config.paths["public"] = File.expand_path("../../../dist", __dir__)
end
App.initialize!

class Event
  include ActiveModel::Model
  attr_accessor :title, :size, :tags, :born, :terms

  validates :title, exclusion: { in: %w[Emma], message: "already exists" }
  validates :title, :size, :tags, :born, presence: true
  validates :terms, acceptance: true
end

class EventsController < ActionController::Base
  protect_from_forgery with: :exception
  FORM = <<~ERB.freeze
    <!doctype html><html lang="en"><title>Rails</title><%= csrf_meta_tags %>
    <style>.field_with_errors { padding: 2px; background-color: red; display: table } label { display: block }</style>
    <script type="module" src="/validated-form.min.js"></script>
    <validated-form auto when-pending="wait" endpoint="/check" model="event" debounce="50">
    <%= form_with model: @event, url: "/", local: true do |form| %>
      <% if @event.errors.any? %>
        <div id="error_explanation"><h2>Errors prohibited this event from being saved:</h2>
        <ul><% @event.errors.full_messages.each do |message| %><li><%= message %></li><% end %></ul></div>
      <% end %>
      <div class="field"><%= form.label :title %><%= form.text_field :title %><small>As on the cover</small></div>
      <div class="field"><%= form.collection_radio_buttons :size, %w[a b], :to_s, :to_s %></div>
      <div class="field"><%= form.collection_check_boxes :tags, %w[a b], :to_s, :to_s %></div>
      <div class="field"><%= form.label :born %><%= form.date_select :born, include_blank: true %></div>
      <div class="field"><%= form.check_box :terms %><%= form.label :terms %></div>
      <%= form.submit id: "save" %>
    <% end %>
    </validated-form>
  ERB

  before_action { @event = params[:event] ? Event.new(event_params) : Event.new }

  def show = render(inline: FORM)
  def create = @event.valid? ? render(html: '<h1 id="saved">Saved</h1>'.html_safe) : render(inline: FORM, status: 422)
  def check = render(json: { errors: @event.tap(&:validate).errors })

  private

  def event_params
    parts = (1..3).map { |part| params[:event]["born(#{part}i)"] }
    born = Date.new(*parts.map(&:to_i)) if parts.all?(&:present?)
    params[:event].permit(:title, :size, :terms).merge(born: born, tags: params[:event][:tags].compact_blank)
  end
end

App.routes.draw do
  root "events#show"
  post "/", to: "events#create"
  post "/check", to: "events#check"
end

run App
